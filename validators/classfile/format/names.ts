// Names and descriptors (JVMS 4.2, 4.3), as the bytes from `start` up to `end`. In a class file from before Java 5, which
// `isOld` says, a JVM demands Java identifiers. Of those we test only the ASCII characters.

const [DOLLAR, OPEN, CLOSE, DOT, SLASH, SEMICOLON, LESS, GREATER, BRACKET, UNDERSCORE] = [
  0x24, 0x28, 0x29, 0x2e, 0x2f, 0x3b, 0x3c, 0x3e, 0x5b, 0x5f,
];
const [LETTER_D, LETTER_J, LETTER_L, LETTER_V] = [0x44, 0x4a, 0x4c, 0x56];
const MOST_DIMENSIONS = 255;

// For each byte, the kinds of name that it cannot be part of.
const NO_CLASS = 1;
const NO_FIELD = 2;
const NO_METHOD = 4;
const NO_IDENTIFIER = 8;
const BARRED = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte === DOT || byte === SEMICOLON || byte === BRACKET || byte === SLASH)
    return NO_CLASS | NO_FIELD | NO_METHOD | NO_IDENTIFIER;
  if (byte === LESS || byte === GREATER) return NO_METHOD | NO_IDENTIFIER;
  const isLetter = (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
  return isLetter || isDigit(byte) || byte === DOLLAR || byte === UNDERSCORE || byte >= 0x80
    ? 0
    : NO_IDENTIFIER;
});
const PRIMITIVES = new Set(Array.from("BCDFIJSZ", (letter) => letter.charCodeAt(0)));

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

function isSimpleName(
  bytes: Uint8Array,
  start: number,
  end: number,
  barred: number,
  isOld: boolean,
): boolean {
  if (start === end || (isOld && isDigit(bytes[start] as number))) return false;
  let found = 0;
  for (let at = start; at < end; at++) found |= BARRED[bytes[at] as number] as number;
  return (found & (isOld ? NO_IDENTIFIER : barred)) === 0;
}

export function isFieldName(bytes: Uint8Array, start: number, end: number, isOld: boolean): boolean {
  return isSimpleName(bytes, start, end, NO_FIELD, isOld);
}

export function isMethodName(bytes: Uint8Array, start: number, end: number, isOld: boolean): boolean {
  if (bytes[start] !== LESS) return isSimpleName(bytes, start, end, NO_METHOD, isOld);
  return spells(bytes, start, end, "<init>") || spells(bytes, start, end, "<clinit>");
}

function spells(bytes: Uint8Array, start: number, end: number, ascii: string): boolean {
  if (end - start !== ascii.length) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== ascii.charCodeAt(at - start)) return false;
  return true;
}

/** Where a class name with its package ends, or -1 if none starts here. An old one may start or end with a slash. */
function skipClassName(bytes: Uint8Array, start: number, end: number, isOld: boolean): number {
  const barred = isOld ? NO_IDENTIFIER : NO_CLASS;
  let at = start;
  for (; at < end; at++) {
    if (((BARRED[bytes[at] as number] as number) & barred) === 0) continue;
    if (bytes[at] !== SLASH) break;
    if (at === start ? !isOld : bytes[at - 1] === SLASH) return -1;
  }
  if (at === start) return -1;
  return (isOld ? isDigit(bytes[start] as number) : bytes[at - 1] === SLASH) ? -1 : at;
}

export function isClassName(bytes: Uint8Array, start: number, end: number, isOld: boolean): boolean {
  if (start < end && bytes[start] === BRACKET) return isFieldDescriptor(bytes, start, end, isOld);
  return skipClassName(bytes, start, end, isOld) === end;
}

/** Where a type ends, or -1 if none starts here. */
function skipType(bytes: Uint8Array, start: number, end: number, isOld: boolean): number {
  let at = start;
  while (at < end && bytes[at] === BRACKET) at++;
  if (at === end || at - start > MOST_DIMENSIONS) return -1;
  if (bytes[at] !== LETTER_L) return PRIMITIVES.has(bytes[at] as number) ? at + 1 : -1;
  at = skipClassName(bytes, at + 1, end, isOld);
  return at >= 0 && at < end && bytes[at] === SEMICOLON ? at + 1 : -1;
}

export function isFieldDescriptor(bytes: Uint8Array, start: number, end: number, isOld: boolean): boolean {
  return skipType(bytes, start, end, isOld) === end;
}

/** How many local variables the arguments take, or -1 if this is no method descriptor. */
export function argumentSlots(bytes: Uint8Array, start: number, end: number, isOld: boolean): number {
  if (start === end || bytes[start] !== OPEN) return -1;
  let slots = 0;
  let at = start + 1;
  while (at < end && bytes[at] !== CLOSE) {
    slots += bytes[at] === LETTER_D || bytes[at] === LETTER_J ? 2 : 1;
    at = skipType(bytes, at, end, isOld);
    if (at < 0) return -1;
  }
  if (at === end) return -1;
  const isVoid = at + 2 === end && bytes[at + 1] === LETTER_V;
  return isVoid || skipType(bytes, at + 1, end, isOld) === end ? slots : -1;
}
