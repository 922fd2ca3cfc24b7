import { decodeUtf8 } from "../bytes.js";

// The encoding of texts in class files, in which each half of a surrogate pair stands alone (JVMS 4.4.7).

const LONGEST_ARGUMENT_LIST = 4096;

export function decodeModifiedUtf8(bytes: Uint8Array): string {
  // Only ASCII gives one character for each byte, none of which stands for a fault.
  const plain = decodeUtf8(bytes);
  if (plain.length === bytes.length && !plain.includes("\ufffd")) return plain;
  let text = "";
  let units: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const first = bytes[at++] ?? 0;
    if (first < 0x80) units.push(first);
    else if (first < 0xe0) units.push(((first & 0x1f) << 6) | ((bytes[at++] ?? 0) & 0x3f));
    else
      units.push(((first & 0x0f) << 12) | (((bytes[at++] ?? 0) & 0x3f) << 6) | ((bytes[at++] ?? 0) & 0x3f));
    if (units.length === LONGEST_ARGUMENT_LIST) {
      text += String.fromCharCode.apply(undefined, units);
      units = [];
    }
  }
  return text + String.fromCharCode.apply(undefined, units);
}

/** NUL takes two bytes, and each half of a surrogate pair takes three. */
export function encodeModifiedUtf8(text: string): Uint8Array {
  const bytes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 0 && unit < 0x80) bytes.push(unit);
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f));
    else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  }
  return new Uint8Array(bytes);
}
