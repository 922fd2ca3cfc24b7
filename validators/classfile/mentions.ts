import { u1, u2 } from "../bytes.js";
import { type ConstantPool, Tag } from "./constant-pool.js";

// Hashes of the class names in a constant pool. They tell cheaply which classes cannot refer to a given one.
// Only a name's last ASCII characters count: they tell most names apart, and are the same as bytes and as text.

const HASHED = 16;
/** 30 bits keep each a small integer. */
const MASK = 0x3fffffff;
const [BRACKET, LETTER_L, SEMICOLON] = [0x5b, 0x4c, 0x3b];

function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = end - 1, left = HASHED; at >= start && left > 0; at--) {
    const code = bytes[at] as number;
    if (code >= 0x80 || code === 0) continue;
    hash = (Math.imul(hash, 31) + code) & MASK;
    left--;
  }
  return hash;
}

export function hashName(name: string): number {
  const bytes = new TextEncoder().encode(name);
  return hashBytes(bytes, 0, bytes.length);
}

export function hashMentions(pool: ConstantPool): number[] {
  const { bytes } = pool;
  return pool.indexesOf(Tag.CLASS).map((index) => {
    let start = pool.offset(pool.part(index, 0), Tag.UTF8) + 2;
    const end = start + u2(bytes, start - 2);
    if (bytes[start] !== BRACKET) return hashBytes(bytes, start, end);
    // An array type stands for its element class: drop the brackets, the L and the semicolon.
    while (bytes[start] === BRACKET) start++;
    return hashBytes(bytes, start + 1, end - 1);
  });
}

/** Whether any text constant is one of the hashed names, or a descriptor with one of them. */
export function mentionsAnywhere(pool: ConstantPool, hashes: ReadonlySet<number>): boolean {
  const { bytes } = pool;
  return pool.indexesOf(Tag.UTF8).some((index) => {
    const start = pool.offset(index, Tag.UTF8) + 2;
    const end = start + u2(bytes, start - 2);
    for (let at = start, name = 0; at < end; at++) {
      const code = u1(bytes, at);
      if (name === 0) name = code === LETTER_L ? at + 1 : 0;
      else if (code !== SEMICOLON) continue;
      else if (hashes.has(hashBytes(bytes, name, at))) return true;
      else name = 0;
    }
    return hashes.has(hashBytes(bytes, start, end));
  });
}
