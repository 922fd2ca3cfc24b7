import { u2 } from "../bytes.js";
import { type Signature, signatureOf } from "../model/class-shape.js";
import { decodeModifiedUtf8 } from "./modified-utf8.js";

// The classes of a jar repeat the same few thousand names. Handing out one string for each spares decoding it, and
// spares every map hashing it again. These are caches of a fixed size: a miss costs time, and changes no result.
// Each `at` is the offset of a text constant's two length bytes.

const SLOTS = 1 << 15;
const LONGEST_SHARED = 512;

const texts = new Array<string>(SLOTS).fill("");
const signatures = new Array<Signature | undefined>(SLOTS).fill(undefined);

/** Names differ mostly towards their end, so it looks at the last bytes, and then at ever fewer. */
function slotOf(bytes: Uint8Array, at: number, seed: number): number {
  let hash = seed;
  for (let next = at + 1 + u2(bytes, at), step = 4; next > at; next -= step++ >> 2)
    hash = Math.imul(hash ^ (bytes[next] as number), 0x9e3779b1);
  return hash >>> 17;
}

/** Whether the text constant is this ASCII string. */
export function spells(bytes: Uint8Array, at: number, ascii: string): boolean {
  const { length } = ascii;
  if (u2(bytes, at) !== length) return false;
  for (let index = 0; index < length; index++) {
    const code = bytes[at + 2 + index] as number;
    if (code !== ascii.charCodeAt(index) || code > 0x7f) return false;
  }
  return true;
}

export function sharedText(bytes: Uint8Array, at: number): string {
  const slot = slotOf(bytes, at, 0);
  const known = texts[slot] as string;
  if (spells(bytes, at, known)) return known;
  const text = decodeModifiedUtf8(bytes, at + 2, at + 2 + u2(bytes, at));
  if (text.length <= LONGEST_SHARED) texts[slot] = text;
  return text;
}

export function sharedSignature(bytes: Uint8Array, nameAt: number, descriptorAt: number): Signature {
  const slot = slotOf(bytes, descriptorAt, slotOf(bytes, nameAt, 0));
  const known = signatures[slot];
  if (
    known !== undefined &&
    spells(bytes, nameAt, known.name) &&
    spells(bytes, descriptorAt, known.descriptor)
  )
    return known;
  const signature = signatureOf(sharedText(bytes, nameAt), sharedText(bytes, descriptorAt));
  if (signature.key.length <= LONGEST_SHARED) signatures[slot] = signature;
  return signature;
}
