import { ConstantPool } from "../classfile/constant-pool.js";
import { readConversions } from "../classfile/conversions.js";
import { hashName, mentionsAnywhere } from "../classfile/mentions.js";
import type { Reference } from "../classfile/references.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { affectedClasses } from "./variation.js";

/** Following types through code is slow, so it is done only where a class may lack a supertype that the code relies on. */
export function conversionFinder(jar: JarModel): (caller: Entry) => Reference[] {
  const reparented = affectedClasses(jar, (entry) => isReparented(jar, entry));
  const hashes = new Set(Array.from(reparented, hashName));
  return (caller) => {
    const bytes = reparented.size === 0 ? undefined : caller.file.read();
    const ofReparented =
      bytes !== undefined && mentionsAnywhere(new ConstantPool(bytes), hashes)
        ? readConversions(bytes).filter(({ owner }) => reparented.has(owner))
        : [];
    return caller.release === undefined ? ofReparented : [...ofReparented, ...inRewrittenCode(jar, caller)];
  };
}

function isReparented(jar: JarModel, entry: Entry): boolean {
  const before = jar.overriddenBy(entry)?.summary()?.supertypes;
  return before !== undefined && before.toSorted().join() !== entry.summary()?.supertypes.toSorted().join();
}

/**
 * Versioned code may be compiled against a copy of a class that has a new supertype and was not packed. A method whose
 * code is as long as in the overridden copy is taken for the same source, which relies on nothing new.
 */
function inRewrittenCode(jar: JarModel, caller: Entry): Reference[] {
  const before = jar.overriddenBy(caller)?.model()?.members;
  const rewritten = new Set<string>();
  for (const { key, codeLength } of caller.model()?.members.values() ?? [])
    if (codeLength > 0 && codeLength !== before?.get(key)?.codeLength) rewritten.add(key);
  const bytes = rewritten.size === 0 ? undefined : caller.file.read();
  if (bytes === undefined) return [];
  return readConversions(bytes, ({ key }) => rewritten.has(key)).filter(({ owner }) => jar.hasClass(owner));
}
