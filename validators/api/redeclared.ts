import { affectedClasses, linksLikeOverridden } from "../linking/variation.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { declaredFlags, isPublicClass, isVisible } from "../model/visibility.js";

/** The classes that some release declares differently, with their subtypes. No other class's API can change. */
export function redeclaredClasses(jar: JarModel): Set<string> {
  return affectedClasses(jar, (entry) => !isDeclaredAlike(jar, entry));
}

/** For copies with equal flags, which only the classes around them can set apart. */
function isExposedAlike(jar: JarModel, overridden: Entry, entry: Entry): boolean {
  if (overridden.classFile()?.enclosing === undefined && entry.classFile()?.enclosing === undefined)
    return true;
  return isPublicClass(jar, overridden, releaseOf(entry) - 1) === isPublicClass(jar, entry, releaseOf(entry));
}

function isDeclaredAlike(jar: JarModel, entry: Entry): boolean {
  const overridden = entry.earlier;
  const before = overridden?.readableClass();
  const after = entry.readableClass();
  if (overridden === undefined || before === undefined || after === undefined) return false;
  if (
    !linksLikeOverridden(jar, entry) ||
    before.flags !== after.flags ||
    declaredFlags(overridden) !== declaredFlags(entry) ||
    !isExposedAlike(jar, overridden, entry)
  )
    return false;
  for (const was of before.members) {
    const is = after.member(was);
    if (is === undefined) continue;
    if (is.flags !== was.flags || (isVisible(was) && !before.hasSameDetails(was, after))) return false;
  }
  return true;
}
