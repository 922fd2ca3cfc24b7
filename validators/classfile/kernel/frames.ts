import * as Access from "../access.js";
import * as Op from "../code/opcodes.js";
import { codeEnd, codeStart, handlersEnd, method } from "./code.js";
import { SECOND_HALF } from "./format.js";
import { FRAME_SLOTS, FRAMES, item, push, sizeOf, spend, truncate, TYPES } from "./heap.js";
import { attributeEnd, findIn } from "./layout.js";
import { type Int, u1, u2 } from "./machine.js";
import { poolEnd } from "./pool.js";
import { slotOfClass, takenBy, typesOf } from "./types.js";

// The frames of the chosen method (JVMS 4.7.4), in the order of their places.

// A frame is a row of `FRAMES`: its place, and where its locals and its stack start and end in `FRAME_SLOTS`.
export const FRAME = 5;
export const PLACE = 0;
export const LOCALS = 1;
export const LOCALS_END = 2;
export const OPERANDS = 3;
export const OPERANDS_END = 4;
// The first frame has no slots, and the second holds on entry.
export const UNKNOWN = 0;
export const ON_ENTRY = FRAME;

let cursor: Int = 0;
let tableEnd: Int = 0;

export function readFrames(): void {
  truncate(FRAMES, 0);
  truncate(FRAME_SLOTS, 0);
  addFrame(0, 0, 0, 0);
  const types = typesOf(u2(method + 4));
  if ((u2(method) & Access.STATIC) === 0) push(FRAME_SLOTS, slotOfClass(u2(poolEnd + 2)));
  for (let next = 0; next < takenBy(types); next++) push(FRAME_SLOTS, item(TYPES, types + next));
  let locals = 0;
  let end = sizeOf(FRAME_SLOTS);
  let place = codeStart - 1;
  addFrame(place, locals, end, end);

  const table = findIn(handlersEnd(), "StackMapTable");
  tableEnd = table === 0 ? 0 : attributeEnd(table);
  cursor = table + 2;
  while (cursor < tableEnd && place < codeEnd) {
    const kind = u1(cursor++);
    place += 1 + (kind < 128 ? kind & 63 : word());
    // An append_frame keeps the earlier locals, and a full_frame does not.
    if (kind > 251) {
      const start = sizeOf(FRAME_SLOTS);
      for (let slot = kind === 255 ? end : locals; slot < end; slot++)
        push(FRAME_SLOTS, item(FRAME_SLOTS, slot));
      append(kind === 255 ? word() : kind - 251);
      locals = start;
      end = sizeOf(FRAME_SLOTS);
      spend(64 * (end - locals));
    }
    // chop_frame
    for (let left = kind > 247 ? 251 - kind : 0; left > 0 && end > locals; left--)
      end -= item(FRAME_SLOTS, end - 1) === SECOND_HALF ? 2 : 1;
    const operands = sizeOf(FRAME_SLOTS);
    append(kind === 255 ? word() : kind === 247 || (kind >= 64 && kind < 128) ? 1 : 0);
    addFrame(place, locals, end, operands);
  }
}

export function frameAt(place: Int): Int {
  let low = 2;
  let high = sizeOf(FRAMES) / FRAME;
  while (low < high) {
    const middle = (low + high) >> 1;
    const found = item(FRAMES, FRAME * middle + PLACE);
    if (found === place) return FRAME * middle;
    if (found < place) low = middle + 1;
    else high = middle;
  }
  return UNKNOWN;
}

function addFrame(place: Int, locals: Int, end: Int, operands: Int): void {
  push(FRAMES, place);
  push(FRAMES, locals);
  push(FRAMES, end);
  push(FRAMES, operands);
  push(FRAMES, sizeOf(FRAME_SLOTS));
}

function append(count: Int): void {
  for (let left = count; left > 0 && cursor < tableEnd; left--) {
    const tag = u1(cursor++);
    push(FRAME_SLOTS, slotFor(tag));
    if (tag === 3 || tag === 4) push(FRAME_SLOTS, SECOND_HALF); // double, long
  }
}

function slotFor(tag: Int): Int {
  if (tag < 7) return tag === 6 ? slotOfClass(u2(poolEnd + 2)) : 0; // uninitializedThis
  const operand = word();
  if (tag !== 8) return tag === 7 ? slotOfClass(operand) : 0; // object
  // An object whose constructor has not run counts as its class, which it is from then on.
  const made = codeStart + operand;
  return made < codeEnd && u1(made) === Op.NEW ? slotOfClass(u2(made + 1)) : 0;
}

function word(): Int {
  cursor += 2;
  return u2(cursor - 2);
}
