import { distance } from "fastest-levenshtein";
import { packageOf } from "../classfile/class-model.js";
import { dotted } from "../classfile/spelling.js";
import type { JarModel } from "../model/jar.js";

const MOST_TYPOS = 2;
/** Shorter names are all near each other. */
const LETTERS_PER_TYPO = 2;

/** The class of the jar that a name was most likely meant for: one with a typo in its simple name, or with a dot for a `$`. */
export function nearClass(jar: JarModel, name: string): string | undefined {
  const plain = (text: string): string => text.replaceAll("$", "/").toLowerCase();
  const [folder, wanted] = [packageOf(name), plain(name)];
  const allowed = Math.min(MOST_TYPOS, Math.floor((name.length - folder.length - 1) / LETTERS_PER_TYPO));
  jar.platform.charge(jar.files.length * name.length);
  let best: { name: string; typos: number } | undefined;
  for (const { isClass, className } of jar.files) {
    if (!isClass || className === name || Math.abs(className.length - name.length) > allowed) continue;
    if (plain(className) === wanted) return className;
    const typos = packageOf(className) === folder ? distance(plain(className), wanted) : Infinity;
    if (typos <= allowed && typos < (best?.typos ?? Infinity)) best = { name: className, typos };
  }
  return best?.name;
}

/** The fix for a name that seems to be a slip for the class `near`. */
export function nearClassFix(near: string): string {
  return `write ${dotted(near)}, if that is the class that is meant`;
}
