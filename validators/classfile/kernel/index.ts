// The kernel walks the bytes of classes. It is written in the part of TypeScript that AssemblyScript compiles too:
// integers, functions and literal strings, with all data in one flat memory. docs/architecture.md says why.
// These are the calls that the host makes. Most work on the class that was loaded last, and what they give is in RESULT.

import { HEAP_TOP, TEXT } from "./cells.js";
import { reserve } from "./heap.js";
import { heapStart, type Int, set } from "./machine.js";
import { startSymbols } from "./symbols.js";

export { readConversions } from "./conversions.js";
export { flagsIn, readDeclarations } from "./declarations.js";
export { describeClass } from "./facts.js";
export { nextSerial } from "./heap.js";
export { listParts, load, reserveClass } from "./layout.js";
export { addName, mentionsAny, newNameSet, spellsAny, storeMentions } from "./mentions.js";
export { verifyTexts } from "./pool.js";
export { readReferences } from "./references.js";
export { settle, settleSuperclass, sift } from "./sieve.js";
export { summarize } from "./summary.js";
export { listSymbols, mark, symbolOf } from "./symbols.js";

/** The two numbers are random, so that no jar can be built to make hashes collide. No answer depends on them. */
export function start(seed: Int, factor: Int): void {
  set(HEAP_TOP, heapStart());
  startSymbols(seed, factor);
}

export function reserveText(length: Int): Int {
  return reserve(TEXT, length);
}
