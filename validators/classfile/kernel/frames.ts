import * as Access from "./access.js";
import { FRAME_SLOTS, FRAMES, QUEUE } from "./cells.js";
import { lastType, nextType, typeEnd } from "./descriptors.js";
import { spend } from "./effort.js";
import { item, lengthOf, pop, push, truncate } from "./heap.js";
import { attributeEnd, codeAttributes, codeEnd, findAttribute } from "./layout.js";
import { type Int, u1, u2 } from "./machine.js";
import * as Op from "./opcodes.js";
import { poolEnd, textEnd, textStart } from "./pool.js";
import { pushType, slotOfClass } from "./slots.js";

// The frames of one method: the one on entry, which has the number 0, and then those of its StackMapTable (JVMS 4.7.4).

// A frame's words. Its locals and its stack are each a range of FRAME_SLOTS.
const PLACE = 0;
export const LOCALS_START = 1;
export const LOCALS_END = 2;
export const STACK_START = 3;
export const STACK_END = 4;
const WORDS = 5;

export const NO_FRAME = -1;

/** For each local of the last frame, the number of slots before it. */
const LOCAL_OFFSETS = QUEUE;

let frameCount: Int = 0;
let codeStart: Int = 0;
let cursor: Int = 0;
let tableEnd: Int = 0;

export function frameWord(frame: Int, word: Int): Int {
  return item(FRAMES, WORDS * frame + word);
}

export function frameAt(place: Int): Int {
  let low = 1;
  let high = frameCount;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (frameWord(middle, PLACE) === place) return middle;
    if (frameWord(middle, PLACE) < place) low = middle + 1;
    else high = middle;
  }
  return NO_FRAME;
}

export function readFrames(method: Int, code: Int): void {
  frameCount = 0;
  codeStart = code;
  truncate(FRAMES, 0);
  truncate(FRAME_SLOTS, 0);
  truncate(LOCAL_OFFSETS, 0);
  addParameters(method);
  addFrame(code - 1, 0, lengthOf(FRAME_SLOTS), 0);
  const table = findAttribute(codeAttributes(code), "StackMapTable");
  if (table === 0) return;
  cursor = table + 2;
  tableEnd = attributeEnd(table);
  while (cursor < tableEnd && frameWord(frameCount - 1, PLACE) < codeEnd(code)) readFrame(frameCount - 1);
}

function addParameters(method: Int): void {
  if ((u2(method) & Access.STATIC) === 0) {
    push(LOCAL_OFFSETS, 0);
    push(FRAME_SLOTS, slotOfClass(u2(poolEnd + 2)));
  }
  const start = textStart(u2(method + 4));
  const end = textEnd(u2(method + 4));
  const result = lastType(start, end);
  for (let type = nextType(start, end); type < result; type = nextType(typeEnd(type, end), end)) {
    push(LOCAL_OFFSETS, lengthOf(FRAME_SLOTS));
    pushType(FRAME_SLOTS, type, end);
  }
}

function readFrame(previous: Int): void {
  const kind = u1(cursor++);
  const place = frameWord(previous, PLACE) + 1 + (kind < 128 ? kind & 63 : readWord());
  let start = frameWord(previous, LOCALS_START);
  let end = frameWord(previous, LOCALS_END);
  if (kind > 251) {
    // A full frame, or one that appends.
    spend(end - start);
    const copyStart = lengthOf(FRAME_SLOTS);
    if (kind === 255) truncate(LOCAL_OFFSETS, 0);
    else for (let slot = start; slot < end; slot++) push(FRAME_SLOTS, item(FRAME_SLOTS, slot));
    start = copyStart;
    for (let left = kind === 255 ? readWord() : kind - 251; left > 0 && cursor < tableEnd; left--) {
      push(LOCAL_OFFSETS, lengthOf(FRAME_SLOTS) - start);
      readItem();
    }
    end = lengthOf(FRAME_SLOTS);
  } else if (kind > 247) for (let left = 251 - kind; left > 0; left--) end = start + pop(LOCAL_OFFSETS);
  const hasOneItem = kind === 247 || (kind >= 64 && kind < 128);
  addFrame(place, start, end, kind === 255 ? readWord() : hasOneItem ? 1 : 0);
}

/** Reads the frame's stack too. */
function addFrame(place: Int, localsStart: Int, localsEnd: Int, stackItems: Int): void {
  push(FRAMES, place);
  push(FRAMES, localsStart);
  push(FRAMES, localsEnd);
  push(FRAMES, lengthOf(FRAME_SLOTS));
  for (let left = stackItems; left > 0 && cursor < tableEnd; left--) readItem();
  push(FRAMES, lengthOf(FRAME_SLOTS));
  frameCount++;
}

function readWord(): Int {
  cursor += 2;
  return u2(cursor - 2);
}

function readItem(): void {
  const tag = u1(cursor++);
  const operand = tag >= 7 ? readWord() : 0;
  if (tag === 3 || tag === 4) push(FRAME_SLOTS, 0); // a double or a long
  push(FRAME_SLOTS, slotOfClass(classOfItem(tag, operand)));
}

/** An object whose constructor has not run counts as its class, which it is from then on. */
function classOfItem(tag: Int, operand: Int): Int {
  if (tag === 6) return u2(poolEnd + 2); // this
  if (tag !== 8) return tag === 7 ? operand : 0;
  const made = codeStart + operand;
  return made < codeEnd(codeStart) && u1(made) === Op.NEW ? u2(made + 1) : 0;
}
