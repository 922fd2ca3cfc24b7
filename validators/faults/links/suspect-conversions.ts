import type { Reference } from "../../classfile/code/reference.js";
import type { DeclaredMember } from "../../classfile/member-info.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { sameItems } from "../../collections.js";
import type { Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import { affectedClasses } from "../../linking/variation.js";

const NONE: readonly Reference[] = [];

/** Following types through code is slow, so it is done only where a class may lack a supertype that the code relies on. */
export function conversionFinder(jar: JarModel): (caller: Entry) => readonly Reference[] {
  const reparented = affectedClasses(jar, isReparented);
  const names = new NameFilter({ classes: reparented });
  return (caller) => {
    const rewritten = caller.release === undefined ? NONE : inRewrittenCode(jar, caller);
    const classFile = reparented.size === 0 ? undefined : caller.classFile();
    if (!classFile?.maySpell(names)) return rewritten;
    return [...classFile.conversions().filter(({ owner }) => reparented.has(owner)), ...rewritten];
  };
}

function isReparented(entry: Entry): boolean {
  const before = entry.earlier?.classFile()?.supertypes;
  const after = entry.classFile()?.supertypes ?? [];
  return before !== undefined && !sameItems(before, after) && !sameItems(before.toSorted(), after.toSorted());
}

/**
 * Versioned code may be compiled against a copy of a class that has a new supertype and was not packed. A method whose
 * code is as long as in the overridden copy is taken for the same source, which relies on nothing new.
 */
function inRewrittenCode(jar: JarModel, caller: Entry): Reference[] {
  const before = caller.earlier?.classFile();
  const isRewritten = (method: DeclaredMember): boolean =>
    method.codeLength !== before?.member(method)?.codeLength;
  const conversions = caller.readableClass()?.conversions(isRewritten) ?? [];
  return conversions.filter(({ owner }) => jar.hasClass(owner));
}
