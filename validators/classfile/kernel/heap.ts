import { HEAP_END, HEAP_TOP, LAST_SERIAL } from "./cells.js";
import { copy, get, grow, type Int, set } from "./machine.js";

/** Words are read whole, so a read may end this far past what was allocated. */
const SLACK = 16;
const HIGHEST_ADDRESS = 0x7fff0000;

/** Zeroed bytes, which are never freed: the whole memory goes with its jar. */
export function allocate(size: Int): Int {
  const at = get(HEAP_TOP);
  // The host refuses to grow that far.
  if (size > HIGHEST_ADDRESS - at) grow(0x7fffffff);
  const top = at + ((size + 3) & ~3);
  if (top + SLACK > get(HEAP_END)) set(HEAP_END, grow(top + SLACK));
  set(HEAP_TOP, top);
  return at;
}

/** A number that no earlier call gave, to tell this round's marks from old ones without clearing them. */
export function nextSerial(): Int {
  set(LAST_SERIAL, get(LAST_SERIAL) + 1);
  return get(LAST_SERIAL);
}

/** Gives a list room for `size` bytes, and says where they lie. It keeps what the list held. */
export function reserve(list: Int, size: Int): Int {
  const room = get(list + 8);
  if (size <= room) return get(list);
  const larger = room < 1 << 29 && size < 2 * room ? 2 * room : size;
  const at = allocate(larger);
  copy(at, get(list), room);
  set(list, at);
  set(list + 8, larger);
  return at;
}

export function lengthOf(list: Int): Int {
  return get(list + 4);
}

export function truncate(list: Int, length: Int): void {
  set(list + 4, length);
}

export function item(list: Int, index: Int): Int {
  return get(get(list) + 4 * index);
}

export function push(list: Int, value: Int): void {
  const length = get(list + 4);
  if (4 * length + 4 > get(list + 8)) reserve(list, 4 * length + 4);
  set(get(list) + 4 * length, value);
  set(list + 4, length + 1);
}

/** 0 for an empty list. */
export function pop(list: Int): Int {
  const length = get(list + 4);
  if (length === 0) return 0;
  set(list + 4, length - 1);
  return item(list, length - 1);
}
