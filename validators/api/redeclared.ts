import { affectedClasses, linksLikeOverridden } from "../links/variation.js";
import { sameItems } from "../collections.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { declaredFlags, isPublicClass, isVisible } from "./exposure.js";

/** The classes that some release declares differently, with their subtypes. No other class's API can change. */
export function redeclaredClasses(jar: JarModel): Set<string> {
  return affectedClasses(jar, (entry) => !isDeclaredAlike(jar, entry));
}

function isDeclaredAlike(jar: JarModel, entry: Entry): boolean {
  const overridden = jar.overriddenBy(entry);
  const before = overridden?.model();
  const after = entry.model();
  if (overridden === undefined || before === undefined || after === undefined) return false;
  if (
    !linksLikeOverridden(jar, entry) ||
    before.flags !== after.flags ||
    declaredFlags(overridden) !== declaredFlags(entry) ||
    isPublicClass(jar, overridden, releaseOf(entry) - 1) !== isPublicClass(jar, entry, releaseOf(entry))
  )
    return false;
  for (const was of before.members.values()) {
    const is = after.members.get(was.key);
    if (is === undefined) continue;
    if (is.flags !== was.flags) return false;
    if (isVisible(was) && (is.constant !== was.constant || !sameItems(is.exceptions, was.exceptions)))
      return false;
  }
  return true;
}
