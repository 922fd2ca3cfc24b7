import { FRAME_SLOTS, LOCALS, REFERENCES, STACK } from "./cells.js";
import { spend } from "./effort.js";
import { frameWord, LOCALS_END, LOCALS_START, NO_FRAME, STACK_END, STACK_START } from "./frames.js";
import { item, lengthOf, nextSerial, push, reserve, truncate } from "./heap.js";
import { memberSymbol } from "./layout.js";
import { get, type Int, set } from "./machine.js";
import { addReference } from "./references.js";
import { classInSlot, dimensionsOf } from "./slots.js";
import { isMarked, mark, pairOf } from "./symbols.js";
import * as Use from "./uses.js";

// The types on the stack and in the locals at one instruction, and the conversions that were found so far.
// Code without frames can run the stack empty, and then nothing is known of what is popped.

export let method: Int = 0;
/** Changes whenever a local may have got a new class. */
export let localsVersion: Int = 0;

let round: Int = 0;
/** The locals are those of this frame, but for the ones in LOCALS that were stored with this serial number. */
let currentFrame: Int = 0;
let stores: Int = 0;

export function startClass(): void {
  truncate(REFERENCES, 0);
  round = nextSerial();
}

export function startMethod(info: Int): void {
  method = info;
}

export function storeLocal(local: Int, slot: Int): void {
  const at = reserve(LOCALS, 8 * local + 8) + 8 * local;
  set(at, stores);
  set(at + 4, slot);
  // Nothing is demanded of any other value.
  if (slot !== 0) localsVersion = nextSerial();
}

export function loadLocal(local: Int): Int {
  const at = reserve(LOCALS, 8 * local + 8) + 8 * local;
  if (get(at) === stores) return get(at + 4);
  if (currentFrame === NO_FRAME) return 0;
  const slot = frameWord(currentFrame, LOCALS_START) + local;
  return slot < frameWord(currentFrame, LOCALS_END) ? item(FRAME_SLOTS, slot) : 0;
}

export function peek(depth: Int): Int {
  return depth < lengthOf(STACK) ? item(STACK, lengthOf(STACK) - 1 - depth) : 0;
}

export function drop(count: Int): void {
  truncate(STACK, count < lengthOf(STACK) ? lengthOf(STACK) - count : 0);
}

export function replace(pops: Int, slot: Int): void {
  drop(pops);
  push(STACK, slot);
}

export function enter(frame: Int): void {
  currentFrame = frame;
  stores = nextSerial();
  localsVersion = stores;
  truncate(STACK, 0);
  if (frame === NO_FRAME) return;
  for (let slot = frameWord(frame, STACK_START); slot < frameWord(frame, STACK_END); slot++)
    push(STACK, item(FRAME_SLOTS, slot));
}

export function flowInto(frame: Int): void {
  flowLocalsInto(frame);
  const start = frameWord(frame, STACK_START);
  spend(lengthOf(STACK));
  for (let slot = start; slot < frameWord(frame, STACK_END) && slot - start < lengthOf(STACK); slot++)
    convert(item(STACK, slot - start), item(FRAME_SLOTS, slot));
}

export function flowLocalsInto(frame: Int): void {
  const start = frameWord(frame, LOCALS_START);
  // Frames that keep or drop locals share their slots.
  if (
    localsVersion === stores &&
    currentFrame !== NO_FRAME &&
    frameWord(currentFrame, LOCALS_START) === start
  )
    return;
  const end = frameWord(frame, LOCALS_END);
  spend(2 * (end - start));
  for (let slot = start; slot < end; slot++)
    if (item(FRAME_SLOTS, slot) !== 0) convert(loadLocal(slot - start), item(FRAME_SLOTS, slot));
}

export function convert(value: Int, wanted: Int, kind: Int = Use.CONVERT): void {
  if (value === 0 || wanted === 0 || value === wanted || dimensionsOf(value) !== dimensionsOf(wanted)) return;
  const owner = classInSlot(value);
  const to = classInSlot(wanted);
  const conversion = pairOf(pairOf(owner, to), -kind);
  if (isMarked(conversion, round)) return;
  mark(conversion, round);
  addReference(kind, owner, to, memberSymbol(method));
}
