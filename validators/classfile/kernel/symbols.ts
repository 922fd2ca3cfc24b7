import { HASH_FACTOR, HASH_SEED, PAIR, SYMBOL_COUNT, SYMBOL_MASK, SYMBOL_TABLE, TEXT } from "./cells.js";
import { allocate, lengthOf, reserve } from "./heap.js";
import { copy, get, type Int, multiply, set, setByte } from "./machine.js";

// Each distinct run of bytes is stored once, and its address is its symbol. So two names, signatures or whole lists of
// members are equal if their symbols are, and most are never decoded. Before the bytes lie these words:

const MARK = -12;
const HASH = -8;
export const SIZE = -4;

export function startSymbols(seed: Int, factor: Int): void {
  set(HASH_SEED, seed);
  set(HASH_FACTOR, factor | 1);
  resizeTable(256);
}

export function hashOf(start: Int, size: Int): Int {
  const factor = get(HASH_FACTOR);
  let hash = get(HASH_SEED) ^ size;
  for (let at = 0; at < size; at += 4) {
    hash = multiply(hash ^ wordAt(start, at, size), factor);
    hash = multiply(hash ^ (hash >>> 15), factor);
  }
  return hash ^ (hash >>> 16);
}

/** The last word of a run is read without what follows the run. */
function wordAt(start: Int, at: Int, size: Int): Int {
  return size - at >= 4 ? get(start + at) : get(start + at) << (8 * (4 - size + at));
}

export function sameBytes(one: Int, other: Int, size: Int): boolean {
  for (let at = 0; at < size; at += 4) if (wordAt(one, at, size) !== wordAt(other, at, size)) return false;
  return true;
}

/** The place in the open hash table that holds the symbol, or where it belongs. */
function slotOf(start: Int, size: Int, hash: Int): Int {
  const table = get(SYMBOL_TABLE);
  const mask = get(SYMBOL_MASK);
  let slot = hash & mask;
  for (let known = get(table + 4 * slot); known !== 0; known = get(table + 4 * slot)) {
    if (get(known + HASH) === hash && get(known + SIZE) === size && sameBytes(known, start, size)) break;
    slot = (slot + 1) & mask;
  }
  return table + 4 * slot;
}

export function symbolOf(start: Int, size: Int): Int {
  const hash = hashOf(start, size);
  const slot = slotOf(start, size, hash);
  if (get(slot) !== 0) return get(slot);
  const symbol = allocate(size - MARK) - MARK;
  set(symbol + HASH, hash);
  set(symbol + SIZE, size);
  copy(symbol, start, size);
  set(slot, symbol);
  set(SYMBOL_COUNT, get(SYMBOL_COUNT) + 1);
  if (2 * get(SYMBOL_COUNT) > get(SYMBOL_MASK)) resizeTable(4 * (get(SYMBOL_MASK) + 1));
  return symbol;
}

function resizeTable(slots: Int): void {
  const old = get(SYMBOL_TABLE);
  const oldEnd = old === 0 ? 0 : old + 4 * (get(SYMBOL_MASK) + 1);
  set(SYMBOL_TABLE, allocate(4 * slots));
  set(SYMBOL_MASK, slots - 1);
  for (let at = old; at < oldEnd; at += 4) {
    const symbol = get(at);
    if (symbol !== 0) set(slotOf(symbol, get(symbol + SIZE), get(symbol + HASH)), symbol);
  }
}

/** A member's signature is the pair of its name and its descriptor. */
export function pairOf(first: Int, second: Int): Int {
  set(PAIR, first);
  set(PAIR + 4, second);
  return symbolOf(PAIR, 8);
}

/** Whether `pairOf` has been asked for these two. */
export function hasPair(first: Int, second: Int): boolean {
  set(PAIR, first);
  set(PAIR + 4, second);
  return get(slotOf(PAIR, 8, hashOf(PAIR, 8))) !== 0;
}

export function symbolOfList(list: Int): Int {
  return symbolOf(get(list), 4 * lengthOf(list));
}

export function symbolOfAscii(text: string): Int {
  const start = reserve(TEXT, text.length);
  for (let at = 0; at < text.length; at++) setByte(start + at, text.charCodeAt(at));
  return symbolOf(start, text.length);
}

/** Marks a symbol, and gives whether that is new in the round with this serial number. */
export function markOnce(symbol: Int, serial: Int): boolean {
  const isNew = get(symbol + MARK) !== serial;
  set(symbol + MARK, serial);
  return isNew;
}
