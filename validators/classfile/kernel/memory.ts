import { type Int, set } from "./machine.js";

// The kernel's memory holds its literal strings, some tables, the class, and then the words that a call gives as its answer.

// The host puts three tables here, with a byte for each opcode: its instruction's length, and the slots that it pops and pushes.
export const LENGTHS_AT = 0x2000;
export const POPS_AT = 0x2100;
export const PUSHES_AT = 0x2200;
/** The heads of the lists and maps of heap.ts. */
export const HEADS = 0x2400;
/** A small table of the hashes that were last given for the class, which spares giving most of them twice. */
export const RECENT_HASHES = 0x3000;
export const RECENT_HASHES_SIZE = 128;
/** A row of three words for each index of the constant pool. */
export const ROWS = 0x4000;
export const CLASS_START = 0xd0000;
/** Zeros follow the class, so that a read of a few bytes past a checked position always gives the same. */
export const PADDING = 32;
/** No answer has more bytes than this for each byte of the class. One that may is made on the heap. */
export const ANSWER_PER_BYTE = 8;

let next: Int = 0;

export function answerStart(classLength: Int): Int {
  return (CLASS_START + classLength + PADDING + 3) & ~3;
}

export function startAnswer(classLength: Int): void {
  next = answerStart(classLength);
}

export function answer(word: Int): void {
  set(next, word);
  next += 4;
}

export function answerEnd(): Int {
  return next;
}
