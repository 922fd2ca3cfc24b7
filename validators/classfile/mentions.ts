import { u1, u2 } from "../bytes.js";
import { type ConstantPool, Tag } from "./constant-pool.js";

// Hashes of the class names in a constant pool. They tell cheaply which classes cannot refer to a given one.
// Only ASCII is hashed, so that a name's bytes and its decoded text agree. 30 bits keep each a small integer.

const mix = (hash: number, code: number): number =>
  code < 0x80 && code > 0 ? (Math.imul(hash, 31) + code) & 0x3fffffff : hash;

export function hashName(name: string): number {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = mix(hash, name.charCodeAt(at));
  return hash;
}

const BRACKET = 0x5b;

export function hashMentions(pool: ConstantPool): number[] {
  const { bytes } = pool;
  const hashes: number[] = [];
  for (let index = 1; index < pool.count; index++) {
    if (pool.tag(index) !== Tag.CLASS) continue;
    let at = pool.offset(pool.part(index, 0), Tag.UTF8) + 2;
    let end = at + u2(bytes, at - 2);
    if (bytes[at] === BRACKET) {
      // An array type stands for its element class: drop the brackets, the L and the semicolon.
      while (bytes[at] === BRACKET) at++;
      [at, end] = [at + 1, end - 1];
    }
    let hash = 0;
    for (; at < end; at++) hash = mix(hash, u1(bytes, at));
    hashes.push(hash);
  }
  return hashes;
}

const [LETTER_L, SEMICOLON] = [0x4c, 0x3b];

/** Whether any text constant is one of the hashed names, or a descriptor with one of them. */
export function mentionsAnywhere(pool: ConstantPool, hashes: ReadonlySet<number>): boolean {
  const { bytes } = pool;
  for (let index = 1; index < pool.count; index++) {
    if (pool.tag(index) !== Tag.UTF8) continue;
    const start = pool.offset(index, Tag.UTF8) + 2;
    let whole = 0;
    let inDescriptor: number | undefined;
    for (let at = start, end = start + u2(bytes, start - 2); at < end; at++) {
      const code = u1(bytes, at);
      whole = mix(whole, code);
      if (inDescriptor === undefined) inDescriptor = code === LETTER_L ? 0 : undefined;
      else if (code !== SEMICOLON) inDescriptor = mix(inDescriptor, code);
      else if (hashes.has(inDescriptor)) return true;
      else inDescriptor = undefined;
    }
    if (hashes.has(whole)) return true;
  }
  return false;
}
