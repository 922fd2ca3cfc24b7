// The kernel scans the bytes of every class. It is written in the part of TypeScript that AssemblyScript compiles too:
// integers, functions and literal strings, with all data in one flat memory. docs/architecture.md says why.
// These are the calls that scanner.ts makes. They work on the class that was loaded last, and keep nothing of it.

export { readHeader } from "./header.js";
export { listParts, load } from "./layout.js";
export { combine, hashOf, listDescriptors, listMentions } from "./mentions.js";
export { classifyTexts, maskPool } from "./texts.js";
