import { affectedClasses, linksLikeOverridden } from "../links/variation.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { declaredFlags, isPublicClass, isVisible } from "./exposure.js";

/** The classes that some release declares differently, with their subtypes. No other class's API can change. */
export function redeclaredClasses(jar: JarModel): Set<string> {
  return affectedClasses(jar, (entry) => !isDeclaredAlike(jar, entry));
}

/** For copies with equal flags, which only the classes around them can set apart. */
function isExposedAlike(jar: JarModel, overridden: Entry, entry: Entry): boolean {
  if (overridden.summary()?.enclosing === undefined && entry.summary()?.enclosing === undefined) return true;
  return isPublicClass(jar, overridden, releaseOf(entry) - 1) === isPublicClass(jar, entry, releaseOf(entry));
}

function isDeclaredAlike(jar: JarModel, entry: Entry): boolean {
  const overridden = entry.earlier;
  const before = overridden?.declarations();
  const after = entry.declarations();
  if (overridden === undefined || before === undefined || after === undefined) return false;
  if (
    !linksLikeOverridden(jar, entry) ||
    overridden.summary()?.flags !== entry.summary()?.flags ||
    declaredFlags(overridden) !== declaredFlags(entry) ||
    !isExposedAlike(jar, overridden, entry)
  )
    return false;
  if (before.hasSameMembers(after)) return true;
  const members = after.bySymbol();
  return before.list().every((was) => {
    const is = members.get(was.symbol);
    return is === undefined || (is.flags === was.flags && (is.details === was.details || !isVisible(was)));
  });
}
