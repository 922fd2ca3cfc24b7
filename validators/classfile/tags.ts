import type { Int } from "./kernel/machine.js";

// Constant pool tags (JVMS 4.4).

export const UTF8 = 1;
export const INTEGER = 3;
export const FLOAT = 4;
export const LONG = 5;
export const DOUBLE = 6;
export const CLASS = 7;
export const STRING = 8;
export const FIELD = 9;
export const METHOD = 10;
export const INTERFACE_METHOD = 11;
export const NAME_AND_TYPE = 12;
export const METHOD_HANDLE = 15;
export const METHOD_TYPE = 16;
export const DYNAMIC = 17;
export const INVOKE_DYNAMIC = 18;
export const MODULE = 19;
export const PACKAGE = 20;

/** Whether the constant names a field or a method. */
export function isMember(tag: Int): boolean {
  return tag >= FIELD && tag <= INTERFACE_METHOD;
}
