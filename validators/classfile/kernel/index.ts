// The kernel reads the bytes of classes. It is written in the part of TypeScript that AssemblyScript compiles too:
// integers, functions and literal strings, with all data in one flat memory. docs/architecture.md says why.
// These calls work on the class that was loaded last. Those that add a section stand between `begin` and `finish`.

export { readHeader } from "./header.js";
export { listParts, load } from "./layout.js";
export { listMembers, listNest } from "./members.js";
export { argumentSlots, isClassName, isFieldDescriptor, isFieldName, isMethodName } from "./names.js";
export { begin, finish } from "./records.js";
export { addConstants, addReferences, addSupertypes, settleOwnFields } from "./references.js";
export { addConversions, addUses } from "./type-flow.js";
export { combine, hashOf, listDescriptors, listMentions } from "./mentions.js";
export { classifyTexts, maskPool } from "./texts.js";
