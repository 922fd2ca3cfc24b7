import {
  HASH_FACTOR,
  HASH_SEED,
  PAIR,
  RESULT,
  SYMBOL_COUNT,
  SYMBOL_MASK,
  SYMBOL_TABLE,
  TEXT,
} from "./cells.js";
import { allocate, lengthOf, push, reserve, truncate } from "./heap.js";
import { get, type Int, multiply, set, setByte, u1, u2 } from "./machine.js";

// Each distinct run of bytes is stored once, and its address is its symbol. So two names, signatures or whole lists of
// members are equal if their symbols are, and most are never decoded. Three words lie before the bytes.

const HEAD = 12;
/** See facts.ts. */
export const FACTS = -12;
const MARK = -8;
export const SIZE = -4;

export function startSymbols(seed: Int, factor: Int): void {
  set(HASH_SEED, seed);
  set(HASH_FACTOR, factor | 1);
  resizeTable(256);
}

export function hashOf(start: Int, size: Int): Int {
  const factor = get(HASH_FACTOR);
  let hash = get(HASH_SEED) ^ size;
  for (let at = start; at < start + size - 4; at += 4) hash = mixed(hash, get(at), factor);
  hash = mixed(hash, lastWord(start, size), factor);
  hash = multiply(hash ^ (hash >>> 15), factor);
  return hash ^ (hash >>> 16);
}

/** Only one multiplication waits for the word before. */
function mixed(hash: Int, word: Int, factor: Int): Int {
  const spread = multiply(word, factor);
  return multiply(hash ^ spread ^ (spread >>> 15), factor);
}

/** It may overlap the word before, and holds nothing of what follows the run. */
function lastWord(start: Int, size: Int): Int {
  return size >= 4 ? get(start + size - 4) : get(start) & ((1 << (8 * size)) - 1);
}

export function sameBytes(one: Int, other: Int, size: Int): boolean {
  for (let at = 0; at < size - 4; at += 4) if (get(one + at) !== get(other + at)) return false;
  return lastWord(one, size) === lastWord(other, size);
}

export function symbolOf(start: Int, size: Int): Int {
  const hash = hashOf(start, size);
  let slot = hash;
  for (; get(slotAt(slot)) !== 0; slot = nextSlot(slot)) {
    const known = get(slotAt(slot));
    if (get(slotAt(slot) + 4) === hash && get(known + SIZE) === size && sameBytes(known, start, size))
      return known;
  }
  const symbol = allocate(HEAD + size) + HEAD;
  set(symbol + SIZE, size);
  copyWords(symbol, start, size);
  fill(slot, symbol, hash);
  set(SYMBOL_COUNT, get(SYMBOL_COUNT) + 1);
  if (2 * get(SYMBOL_COUNT) > get(SYMBOL_MASK)) resizeTable(2 * (get(SYMBOL_MASK) + 1));
  return symbol;
}

/** In the open hash table, whose slots each hold a symbol and its hash. */
function slotAt(slot: Int): Int {
  return get(SYMBOL_TABLE) + 8 * (slot & get(SYMBOL_MASK));
}

function nextSlot(slot: Int): Int {
  return (slot & get(SYMBOL_MASK)) + 1;
}

function fill(slot: Int, symbol: Int, hash: Int): void {
  set(slotAt(slot), symbol);
  set(slotAt(slot) + 4, hash);
}

function resizeTable(slots: Int): void {
  const old = get(SYMBOL_TABLE);
  const oldEnd = old === 0 ? 0 : old + 8 * (get(SYMBOL_MASK) + 1);
  set(SYMBOL_TABLE, allocate(8 * slots));
  set(SYMBOL_MASK, slots - 1);
  for (let at = old; at < oldEnd; at += 8) {
    if (get(at) === 0) continue;
    let slot = get(at + 4);
    while (get(slotAt(slot)) !== 0) slot = nextSlot(slot);
    fill(slot, get(at), get(at + 4));
  }
}

/** A member's name, a zero byte, which no text holds, and its descriptor. */
export function signatureOf(name: Int, nameSize: Int, descriptor: Int, descriptorSize: Int): Int {
  const start = reserve(TEXT, nameSize + descriptorSize + 8);
  copyWords(start, name, nameSize);
  setByte(start + nameSize, 0);
  copyWords(start + nameSize + 1, descriptor, descriptorSize);
  return symbolOf(start, nameSize + 1 + descriptorSize);
}

/** By the start of its signature, `<i`. */
export function isConstructor(member: Int): boolean {
  return u2(member) === 0x3c69;
}

/** For a few bytes, this is quicker than the machine's `copy`. It may write up to three more. */
function copyWords(to: Int, from: Int, size: Int): void {
  for (let at = 0; at < size; at += 4) set(to + at, get(from + at));
}

export function pairOf(first: Int, second: Int): Int {
  set(PAIR, first);
  set(PAIR + 4, second);
  return symbolOf(PAIR, 8);
}

export function symbolOfList(list: Int): Int {
  return symbolOf(get(list), 4 * lengthOf(list));
}

/** Gives the symbol of each of several texts, which all end in a zero byte. */
export function listSymbols(start: Int, size: Int): void {
  truncate(RESULT, 0);
  let from = start;
  for (let at = start; at < start + size; at++) {
    if (u1(at) !== 0) continue;
    push(RESULT, symbolOf(from, at - from));
    from = at + 1;
  }
}

export function symbolOfAscii(text: string): Int {
  const start = reserve(TEXT, text.length);
  for (let at = 0; at < text.length; at++) setByte(start + at, text.charCodeAt(at));
  return symbolOf(start, text.length);
}

/** A symbol has one mark, such as a serial number. */
export function mark(symbol: Int, serial: Int): void {
  set(symbol + MARK, serial);
}

export function isMarked(symbol: Int, serial: Int): boolean {
  return get(symbol + MARK) === serial;
}
