import { classOfType, elementOf, isArray, nextType } from "./descriptors.js";
import { push } from "./heap.js";
import { get, type Int, u1 } from "./machine.js";
import { nameOf, tagOf, textEnd, textStart, textSymbol } from "./pool.js";
import { pairOf } from "./symbols.js";
import * as Tag from "./tags.js";

// A slot of the stack or the locals holds the pair of a class and a number of dimensions, or 0 for anything else.
// A long or a double takes two.

export function classInSlot(slot: Int): Int {
  return get(slot);
}

export function dimensionsOf(slot: Int): Int {
  return get(slot + 4);
}

/** The array of a slot's type for 1, and its element for -1. */
export function withDimensions(slot: Int, more: Int): Int {
  return slot === 0 || dimensionsOf(slot) + more < 0
    ? 0
    : pairOf(classInSlot(slot), dimensionsOf(slot) + more);
}

export function slotOfType(type: Int, end: Int): Int {
  const name = classOfType(type, end);
  return name === 0 ? 0 : pairOf(name, elementOf(type, end) - type);
}

export function slotOfClass(index: Int): Int {
  if (tagOf(index) !== Tag.CLASS) return 0;
  const start = textStart(nameOf(index));
  const end = textEnd(nameOf(index));
  return isArray(index) ? slotOfType(nextType(start, end), end) : pairOf(textSymbol(nameOf(index)), 0);
}

export function pushType(list: Int, type: Int, end: Int): void {
  const letter = type < end ? u1(type) : 0x56;
  if (letter === 0x4a || letter === 0x44) push(list, 0); // J, D
  if (letter !== 0x56) push(list, slotOfType(type, end)); // V
}
