import { SCRATCH } from "./cells.js";
import { classNameIn, isArray, nextType, typeEnd } from "./descriptors.js";
import { allocate, lengthOf, push, truncate } from "./heap.js";
import { copy, get, type Int, set } from "./machine.js";
import { constantCount, descriptorOf, first, handleTarget, tagOf, textEnd, textStart } from "./pool.js";
import { hashOf, SIZE } from "./symbols.js";
import * as Tag from "./tags.js";

// Hashes of the class names in a constant pool. They tell cheaply which classes cannot refer to any of a set of names.
// A set is a mask and then a table of bits, one of which stands for each hash. A chance hit only costs a closer look.

const BITS_PER_NAME = 1024;
const MOST_BITS = 1 << 26;

export function newNameSet(count: Int): Int {
  let bits = BITS_PER_NAME;
  for (let room = 1; room < count && bits < MOST_BITS; room *= 2) bits *= 2;
  const names = allocate(4 + (bits >> 3));
  set(names, bits - 1);
  return names;
}

function wordFor(names: Int, hash: Int): Int {
  return names + 4 + 4 * ((hash & get(names)) >> 5);
}

export function addName(names: Int, symbol: Int): void {
  const hash = hashOf(symbol, get(symbol + SIZE));
  set(wordFor(names, hash), get(wordFor(names, hash)) | (1 << (hash & 31)));
}

/** Stores the classes that linking this one can load. A lambda's interface is named only in its call site's descriptor. */
export function storeMentions(): Int {
  truncate(SCRATCH, 0);
  for (let index = 1; index < constantCount; index++) {
    const tag = tagOf(index);
    if (tag === Tag.CLASS && !isArray(index)) addText(first(index));
    else if (tag === Tag.CLASS || tag === Tag.METHOD_TYPE) addDescriptor(first(index));
    else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) addDescriptor(descriptorOf(index));
    else if (tag === Tag.METHOD_HANDLE && handleTarget(index) !== 0)
      addDescriptor(descriptorOf(handleTarget(index)));
  }
  const stored = allocate(4 + 4 * lengthOf(SCRATCH));
  set(stored, lengthOf(SCRATCH));
  copy(stored + 4, get(SCRATCH), 4 * lengthOf(SCRATCH));
  return stored;
}

export function mentionsAny(stored: Int, names: Int): boolean {
  return holdsAny(names, stored + 4, get(stored));
}

/** Whether any text constant of the loaded class is one of the names, or a descriptor with one of them. */
export function spellsAny(names: Int): boolean {
  truncate(SCRATCH, 0);
  for (let index = 1; index < constantCount; index++) {
    if (tagOf(index) !== Tag.UTF8) continue;
    addText(index);
    addDescriptor(index);
  }
  return holdsAny(names, get(SCRATCH), lengthOf(SCRATCH));
}

function holdsAny(names: Int, hashes: Int, count: Int): boolean {
  for (let at = hashes; at < hashes + 4 * count; at += 4)
    if (((get(wordFor(names, get(at))) >> (get(at) & 31)) & 1) !== 0) return true;
  return false;
}

function addText(index: Int): void {
  push(SCRATCH, hashOf(textStart(index), textEnd(index) - textStart(index)));
}

function addDescriptor(index: Int): void {
  const end = textEnd(index);
  for (let type = nextType(textStart(index), end); type < end; type = nextType(typeEnd(type, end), end)) {
    const name = classNameIn(type, end);
    if (name !== 0) push(SCRATCH, hashOf(name, typeEnd(type, end) - 1 - name));
  }
}
