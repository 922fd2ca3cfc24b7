// A reference is a row of four words: its kind, its owner, its member or the class that a value is used as, and the
// method that holds it. The kind is one of these uses, or one for each opcode from `getstatic` (0) to `invokeinterface`.

export const EXTENDS = 8;
export const IMPLEMENTS = 9;
export const CLASS = 10;
export const NEW = 11;
export const LAMBDA = 12;
export const CONVERT = 13;
export const MASK = 15;

// Bits that are added to it.
export const ON_INTERFACE = 16;
export const GUARDED = 32;
export const IN_LAMBDA = 64;

export const ROW = 4;
