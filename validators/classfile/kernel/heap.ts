import { charge, copy, get, grow, type Int, multiply, set, zero } from "./machine.js";
import { answerStart, CLASS_START, HEADS } from "./memory.js";
import { classEnd } from "./pool.js";

// Lists of words, and maps from two words to one, in the memory behind the class. All of it is given up by `clearHeap`.

// Each of these names a list.
export const RECORDS = HEADS;
export const SECTIONS = HEADS + 16;
export const USES = HEADS + 32;
export const TYPES = HEADS + 48;
export const BOOTSTRAPS = HEADS + 64;
export const WAITING = HEADS + 80;
export const FRAMES = HEADS + 96;
export const FRAME_SLOTS = HEADS + 112;
export const STACK = HEADS + 128;
export const STORED = HEADS + 144;
export const GIVEN = HEADS + 160;
// Each of these names a map.
export const NAMES = HEADS + 176;
export const SEEN = HEADS + 192;
export const PAIRS = HEADS + 208;
export const OWN_FIELDS = HEADS + 224;
const HEADS_SIZE = 240;

// A head holds the address of the items, their number, and the number for which there is room.
const SIZE = 4;
const ROOM = 8;
const FIRST_ROOM = 128;
const LARGE_ROOM = 1 << 13;
/** The cell of a map holds both keys and the value, which is 0 while the cell is free. */
const CELL = 12;
const STEPS_PER_CHARGE = 1 << 16;

let top: Int = 0;
let limit: Int = 0;
let spent: Int = 0;

export function clearHeap(): void {
  zero(HEADS, HEADS_SIZE);
  top = answerStart(classEnd - CLASS_START);
  limit = 0;
  spent = 0;
}

/** The bytes hold anything. The host allows no memory of over a gigabyte, so no address overflows. */
export function allocate(size: Int): Int {
  const start = top;
  top += size;
  if (top > limit) limit = grow(top);
  return start;
}

/** Counts work that a small class can ask for again and again, in steps of a nanosecond or two. */
export function spend(steps: Int): void {
  spent += steps;
  if (spent >= STEPS_PER_CHARGE) settle();
}

export function settle(): void {
  charge(spent);
  spent = 0;
}

export function sizeOf(list: Int): Int {
  return get(list + SIZE);
}

export function item(list: Int, index: Int): Int {
  return get(get(list) + 4 * index);
}

export function setItem(list: Int, index: Int, word: Int): void {
  set(get(list) + 4 * index, word);
}

export function truncate(list: Int, size: Int): void {
  set(list + SIZE, size);
}

export function push(list: Int, word: Int): void {
  if (get(list + SIZE) === get(list + ROOM)) enlarge(list);
  set(get(list) + 4 * get(list + SIZE), word);
  set(list + SIZE, get(list + SIZE) + 1);
}

export function pushFour(list: Int, one: Int, two: Int, three: Int, four: Int): void {
  const size = sizeOf(list);
  if (size + 4 > get(list + ROOM)) enlarge(list);
  const at = get(list) + 4 * size;
  set(at, one);
  set(at + 4, two);
  set(at + 8, three);
  set(at + 12, four);
  set(list + SIZE, size + 4);
}

/** An empty list gives 0. */
export function pop(list: Int): Int {
  const size = sizeOf(list);
  if (size === 0) return 0;
  set(list + SIZE, size - 1);
  return item(list, size - 1);
}

/** Adds a list's words to what was allocated last. */
export function appendCopy(list: Int): void {
  copy(allocate(4 * sizeOf(list)), get(list), 4 * sizeOf(list));
}

function enlarge(list: Int): void {
  const room = sizeOf(list) === 0 ? 16 * FIRST_ROOM : 2 * sizeOf(list);
  const items = allocate(4 * room);
  copy(items, get(list), 4 * sizeOf(list));
  set(list, items);
  set(list + ROOM, room);
}

/** It is 0 if the map lacks the keys. */
export function lookUp(map: Int, first: Int, second: Int): Int {
  return sizeOf(map) === 0 ? 0 : get(cellFor(map, first, second) + 8);
}

export function enter(map: Int, first: Int, second: Int, value: Int): void {
  if (2 * sizeOf(map) >= get(map + ROOM)) spread(map);
  const cell = cellFor(map, first, second);
  if (get(cell + 8) === 0) set(map + SIZE, sizeOf(map) + 1);
  set(cell, first);
  set(cell + 4, second);
  set(cell + 8, value);
}

function cellFor(map: Int, first: Int, second: Int): Int {
  const mask = get(map + ROOM) - 1;
  const hash = multiply(multiply(first, 0x2c1b3c6d) ^ second, 0x297a2d39);
  let index = (hash ^ (hash >>> 15)) & mask;
  let cell = get(map) + CELL * index;
  while (get(cell + 8) !== 0 && (get(cell) !== first || get(cell + 4) !== second)) {
    spend(2);
    index = (index + 1) & mask;
    cell = get(map) + CELL * index;
  }
  return cell;
}

function spread(map: Int): void {
  const old = get(map);
  const oldRoom = get(map + ROOM);
  const room = oldRoom === 0 ? FIRST_ROOM : oldRoom < LARGE_ROOM ? 4 * oldRoom : 2 * oldRoom;
  set(map, allocate(CELL * room));
  set(map + ROOM, room);
  zero(get(map), CELL * room);
  for (let from = old; from < old + CELL * oldRoom; from += CELL) {
    if (get(from + 8) === 0) continue;
    const cell = cellFor(map, get(from), get(from + 4));
    set(cell, get(from));
    set(cell + 4, get(from + 4));
    set(cell + 8, get(from + 8));
  }
}
