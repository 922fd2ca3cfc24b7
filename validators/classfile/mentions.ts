import { u1, u2 } from "../bytes.js";
import { type ConstantPool, isMemberTag, Tag } from "./constant-pool.js";

// Hashes of the class names in a constant pool. They tell cheaply which classes cannot refer to a given one.
// Only a name's last ASCII characters count: they tell most names apart, and are the same as bytes and as text.

const HASHED = 16;
/** 30 bits keep each a small integer. */
const MASK = 0x3fffffff;
const [BRACKET, LETTER_L, SEMICOLON] = [0x5b, 0x4c, 0x3b];
const LOADING_TAGS = [
  Tag.CLASS,
  Tag.METHOD_TYPE,
  Tag.METHOD_HANDLE,
  Tag.DYNAMIC,
  Tag.INVOKE_DYNAMIC,
].reduce<number>((set, tag) => set | (1 << tag), 0);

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

const utf8 = new TextEncoder();

export function hashName(name: string): number {
  const bytes = utf8.encode(name);
  return hashBytes(bytes, 0, bytes.length);
}

function hashesInDescriptor(pool: ConstantPool, index: number): number[] {
  const { bytes } = pool;
  const hashes: number[] = [];
  const start = pool.offset(index, Tag.UTF8) + 2;
  for (let at = start, end = start + u2(bytes, start - 2), name = 0; at < end; at++) {
    const code = u1(bytes, at);
    if (name === 0) name = code === LETTER_L ? at + 1 : 0;
    else if (code === SEMICOLON) {
      hashes.push(hashBytes(bytes, name, at));
      name = 0;
    }
  }
  return hashes;
}

function hashText(pool: ConstantPool, index: number): number {
  const start = pool.offset(index, Tag.UTF8) + 2;
  return hashBytes(pool.bytes, start, start + u2(pool.bytes, start - 2));
}

/** The classes that linking this one can load. A lambda's interface is named only in its call site's descriptor. */
export function hashMentions(pool: ConstantPool): number[] {
  const hashes: number[] = [];
  const addAll = (descriptor: number): void => void hashes.push(...hashesInDescriptor(pool, descriptor));
  const descriptorOf = (index: number): number => pool.part(pool.part(index, 1), 1);
  for (const index of pool.indexesOf(LOADING_TAGS)) {
    const tag = pool.tag(index);
    if (tag === Tag.CLASS) {
      const name = pool.part(index, 0);
      if (pool.bytes[pool.offset(name, Tag.UTF8) + 2] === BRACKET) addAll(name);
      else hashes.push(hashText(pool, name));
    } else if (tag === Tag.METHOD_TYPE) addAll(pool.part(index, 0));
    else if (tag !== Tag.METHOD_HANDLE) addAll(descriptorOf(index));
    else {
      const member = u2(pool.bytes, pool.offset(index, tag) + 1);
      if (isMemberTag(pool.tag(member))) addAll(descriptorOf(member));
    }
  }
  return hashes;
}

/** Whether any text constant is one of the hashed names, or a descriptor with one of them. */
export function mentionsAnywhere(pool: ConstantPool, hashes: ReadonlySet<number>): boolean {
  const isWanted = (hash: number): boolean => hashes.has(hash);
  return pool
    .indexesOf(1 << Tag.UTF8)
    .some((index) => isWanted(hashText(pool, index)) || hashesInDescriptor(pool, index).some(isWanted));
}
