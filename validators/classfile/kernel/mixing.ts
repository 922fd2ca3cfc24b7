import { type Int, multiply } from "./machine.js";

// The steps of a fingerprint, which ../fingerprint.ts explains. Its two halves are worked out apart.

// The lowest bits of a signature's high half tell its kind.
export const KIND = 3;
export const FIELD = 0;
export const METHOD = 1;
export const CONSTRUCTOR = 2;
/** Any other method whose name starts with `<`. */
export const INITIALIZER = 3;

export function mixLow(half: Int, word: Int): Int {
  const mixed = multiply(half ^ word, 0x2c1b3c6d);
  return mixed ^ (mixed >>> 15);
}

export function mixHigh(half: Int, word: Int): Int {
  const mixed = multiply(half ^ ((word << 13) | (word >>> 19)), 0x297a2d39);
  return mixed ^ (mixed >>> 17);
}

// These join the halves of a name and a descriptor. Each result has 31 bits, which no JavaScript engine needs to box.

export function joinLow(name: Int, descriptor: Int): Int {
  return mixLow(mixLow(0, name), descriptor) >> 1;
}

export function joinHigh(name: Int, descriptor: Int, kind: Int): Int {
  return ((mixHigh(mixHigh(0, name), descriptor) >> 1) & ~KIND) | kind;
}
