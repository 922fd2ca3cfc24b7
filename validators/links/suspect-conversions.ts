import { readConversions, type Reference } from "../classfile/references.js";
import { sameItems } from "../collections.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { affectedClasses } from "./variation.js";

const NONE: readonly Reference[] = [];

/** Following types through code is slow, so it is done only where a class may lack a supertype that the code relies on. */
export function conversionFinder(jar: JarModel): (caller: Entry) => readonly Reference[] {
  const reparented = affectedClasses(jar, isReparented);
  const names = jar.reader.nameSet(reparented);
  return (caller) => {
    const rewritten = caller.release === undefined ? NONE : inRewrittenCode(jar, caller);
    const reader = reparented.size === 0 ? undefined : caller.load();
    if (!reader?.calls.spellsAny(names)) return rewritten;
    return readConversions(reader, (owner) => reparented.has(owner)).concat(rewritten);
  };
}

function isReparented(entry: Entry): boolean {
  const before = entry.earlier?.summary()?.supertypes;
  const after = entry.summary()?.supertypes ?? [];
  return before !== undefined && !sameItems(before, after) && !sameItems(before.toSorted(), after.toSorted());
}

/**
 * Versioned code may be compiled against a copy of a class that has a new supertype and was not packed. A method whose
 * code is as long as in the overridden copy is taken for the same source, which relies on nothing new.
 */
function inRewrittenCode(jar: JarModel, caller: Entry): Reference[] {
  const before = caller.earlier?.declarations();
  const after = caller.declarations();
  if (after === undefined || before?.hasSameCodeLengths(after) === true) return [];
  const earlier = before?.bySymbol();
  const rewritten = after
    .list()
    .filter(({ symbol, codeLength }) => codeLength > 0 && codeLength !== earlier?.get(symbol)?.codeLength)
    .map(({ symbol }) => symbol);
  const reader = rewritten.length === 0 ? undefined : caller.load();
  return reader ? readConversions(reader, (owner) => jar.hasClass(owner), rewritten) : [];
}
