import { type Int, u1 } from "./machine.js";

// Names and descriptors (JVMS 4.2, 4.3), as the bytes from `start` up to `end`. In a class file from before Java 5, which
// `isOld` says, a JVM demands Java identifiers. Of those we test only the ASCII characters.

const DOLLAR = 0x24;
const OPEN = 0x28;
const CLOSE = 0x29;
const DOT = 0x2e;
const SLASH = 0x2f;
const SEMICOLON = 0x3b;
const LESS = 0x3c;
const GREATER = 0x3e;
export const BRACKET = 0x5b;
const UNDERSCORE = 0x5f;
const LETTER_D = 0x44;
const LETTER_J = 0x4a;
const LETTER_L = 0x4c;
const LETTER_V = 0x56;
const PRIMITIVES = "BCDFIJSZ";
const MOST_DIMENSIONS = 255;

/** Whether the byte cannot be part of a simple name. */
function isBarred(byte: Int, isOld: boolean): boolean {
  if (!isOld) return byte === DOT || byte === SEMICOLON || byte === BRACKET || byte === SLASH;
  const isLetter = (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
  return !isLetter && !isDigit(byte) && byte !== DOLLAR && byte !== UNDERSCORE && byte < 0x80;
}

function isPrimitive(byte: Int): boolean {
  for (let at = 0; at < PRIMITIVES.length; at++) if (byte === PRIMITIVES.charCodeAt(at)) return true;
  return false;
}

function isDigit(byte: Int): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

export function isFieldName(start: Int, end: Int, isOld: boolean): boolean {
  if (start === end || (isOld && isDigit(u1(start)))) return false;
  for (let at = start; at < end; at++) if (isBarred(u1(at), isOld)) return false;
  return true;
}

export function isMethodName(start: Int, end: Int, isOld: boolean): boolean {
  for (let at = start; at < end; at++)
    if (u1(at) === LESS || u1(at) === GREATER)
      return spells(start, end, "<init>") || spells(start, end, "<clinit>");
  return isFieldName(start, end, isOld);
}

function spells(start: Int, end: Int, ascii: string): boolean {
  if (end - start !== ascii.length) return false;
  for (let at = start; at < end; at++) if (u1(at) !== ascii.charCodeAt(at - start)) return false;
  return true;
}

/** Where a class name with its package ends, or -1 if none starts here. An old one may start or end with a slash. */
function skipClassName(start: Int, end: Int, isOld: boolean): Int {
  let at = start;
  for (; at < end; at++) {
    if (!isBarred(u1(at), isOld)) continue;
    if (u1(at) !== SLASH) break;
    if (at === start ? !isOld : u1(at - 1) === SLASH) return -1;
  }
  if (at === start) return -1;
  return (isOld ? isDigit(u1(start)) : u1(at - 1) === SLASH) ? -1 : at;
}

export function isClassName(start: Int, end: Int, isOld: boolean): boolean {
  if (start < end && u1(start) === BRACKET) return isFieldDescriptor(start, end, isOld);
  return skipClassName(start, end, isOld) === end;
}

/** Where a type ends, or -1 if none starts here. */
function skipType(start: Int, end: Int, isOld: boolean): Int {
  let at = start;
  while (at < end && u1(at) === BRACKET) at++;
  if (at === end || at - start > MOST_DIMENSIONS) return -1;
  if (u1(at) !== LETTER_L) return isPrimitive(u1(at)) ? at + 1 : -1;
  at = skipClassName(at + 1, end, isOld);
  return at >= 0 && at < end && u1(at) === SEMICOLON ? at + 1 : -1;
}

export function isFieldDescriptor(start: Int, end: Int, isOld: boolean): boolean {
  return skipType(start, end, isOld) === end;
}

/** How many local variables the arguments take, or -1 if this is no method descriptor. */
export function argumentSlots(start: Int, end: Int, isOld: boolean): Int {
  if (start === end || u1(start) !== OPEN) return -1;
  let slots = 0;
  let at = start + 1;
  while (at < end && u1(at) !== CLOSE) {
    slots += u1(at) === LETTER_D || u1(at) === LETTER_J ? 2 : 1;
    at = skipType(at, end, isOld);
    if (at < 0) return -1;
  }
  if (at === end) return -1;
  const isVoid = at + 2 === end && u1(at + 1) === LETTER_V;
  return isVoid || skipType(at + 1, end, isOld) === end ? slots : -1;
}
