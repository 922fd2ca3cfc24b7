import { type Int, set } from "./machine.js";

// The kernel's memory holds its literal strings, two tables, the class, and then the words that a call gives as its answer.

/** A small table of the hashes that were last given for the class, which spares giving most of them twice. */
export const RECENT_HASHES = 0x1000;
export const RECENT_HASHES_SIZE = 128;
/** A row of three words for each index of the constant pool. */
export const ROWS = 0x2000;
export const CLASS_START = 0xd0000;
/** Zeros follow the class, so that a read of a few bytes past a checked position always gives the same. */
export const PADDING = 32;
/** No answer has more bytes than this for each byte of the class. */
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
