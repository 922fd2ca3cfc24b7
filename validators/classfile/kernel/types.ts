import * as Tag from "../tags.js";
import * as F from "./format.js";
import { item, push, setItem, sizeOf, spend, truncate, TYPES } from "./heap.js";
import { type Int, u1 } from "./machine.js";
import { BRACKET } from "./names.js";
import { first, second, tagOf, textLength, textStart } from "./pool.js";
import { keep, keptFor, nameAt, nameOfText, startsWith } from "./records.js";

// Turns descriptors and class constants into slots, which format.ts explains.

export function isClass(slot: Int): boolean {
  return slot > F.DIMENSIONS;
}

/** The record of the name of a class, or of the class of an array's elements. */
export function nameIn(slot: Int): Int {
  return (slot & ~F.DIMENSIONS) / F.CLASS_SLOT;
}

export function arrayOf(slot: Int, dimensions: Int): Int {
  if (!isClass(slot)) return 0;
  return (slot & F.DIMENSIONS) + dimensions > F.DIMENSIONS ? slot | F.DIMENSIONS : slot + dimensions;
}

/** It is 0 for an array of primitives, and for any other kind of constant. */
export function slotOfClass(index: Int): Int {
  if (tagOf(index) !== Tag.CLASS) return 0;
  if (keptFor(index) !== 0) return keptFor(index);
  const name = first(index);
  return keep(index, startsWith(name, BRACKET) ? resultOf(typesOf(name)) : nameOfText(name) * F.CLASS_SLOT);
}

/** The types of the field, the method or the call site with this index. */
export function typesOfMember(index: Int): Int {
  return typesOf(second(second(index)));
}

/**
 * Gives the place in `TYPES` of a descriptor's slots: those of the parameters, and then those of the result, which is all that a
 * field has. The two numbers of slots come before them.
 */
export function typesOf(text: Int): Int {
  const types = keptFor(text) !== 0 ? keptFor(text) : keep(text, readTypes(text));
  spend(16 * takenBy(types));
  return types;
}

export function takenBy(types: Int): Int {
  return item(TYPES, types - 2);
}

export function givenBy(types: Int): Int {
  return item(TYPES, types - 1);
}

export function resultOf(types: Int): Int {
  return givenBy(types) === 0 ? 0 : item(TYPES, types + takenBy(types));
}

function readTypes(text: Int): Int {
  push(TYPES, 0);
  push(TYPES, 0);
  const types = sizeOf(TYPES);
  const end = textStart(text) + textLength(text);
  let last = types;
  let isVoid = false;
  for (let at = textStart(text); at < end; at++) {
    if ((u1(at) & ~1) === 0x28) continue; // ( and )
    const start = at;
    while (at < end && u1(at) === BRACKET) at++;
    const letter = at < end ? u1(at) : 0;
    let slot = 0;
    // L
    if (letter === 0x4c) {
      const name = at + 1;
      while (at < end && u1(at) !== 0x3b) at++; // ;
      if (at === end) break;
      slot = arrayOf(nameAt(name, at - name) * F.CLASS_SLOT, name - 1 - start);
    }
    last = sizeOf(TYPES);
    push(TYPES, slot);
    if (at === start && (letter === 0x4a || letter === 0x44)) push(TYPES, F.SECOND_HALF); // J and D
    isVoid = at === start && letter === 0x56; // V
  }
  if (isVoid) truncate(TYPES, last);
  setItem(TYPES, types - 2, last - types);
  setItem(TYPES, types - 1, sizeOf(TYPES) - last);
  return types;
}
