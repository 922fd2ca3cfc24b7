import * as Op from "../code/opcodes.js";
import * as Tag from "../tags.js";
import * as Code from "./code.js";
import { addConversion, addLambdaConversions, addOperands } from "./flow-results.js";
import * as F from "./format.js";
import * as Frames from "./frames.js";
import * as Heap from "./heap.js";
import { FRAME_SLOTS, FRAMES, GIVEN, item, pop, push, sizeOf, STACK, STORED, TYPES } from "./heap.js";
import { type Int, s4, u1, u2 } from "./machine.js";
import { POPS_AT, PUSHES_AT } from "./memory.js";
import { first, tagOf } from "./pool.js";
import { nameOfText, nameOfThrowable, startSection } from "./records.js";
import * as Types from "./types.js";

// Follows the types of references through a method, front to back, as the type-checking verifier does. Code without frames can
// run the stack empty, and then nothing is known of what is popped.

let listsConversions = false;
let needsLiteral = false;
let at: Int = 0;
/** The locals are those of this frame, but for the ones in `STORED`, which has a slot and the `turn` of its store for each. */
let frame: Int = 0;
/** Counts the frames that have been entered. */
let turn: Int = 0;
let hasStored = false;
/** Whether a local may have got a new class since the handlers last saw them. */
let localsChanged = false;

/**
 * Adds a section with the places where a member's code uses a value of one class as another class: arguments, receivers, values that
 * are returned, thrown, caught or put in a field, frames that join paths, and what a method reference passes on.
 */
export function addConversions(start: Int, code: Int): void {
  listsConversions = true;
  follow(start, code);
}

/** Adds a section with the uses of fields and methods that are given a literal, or else any object. */
export function addUses(start: Int, code: Int, onlyWithLiterals: boolean): void {
  listsConversions = false;
  needsLiteral = onlyWithLiterals;
  follow(start, code);
}

function follow(start: Int, code: Int): void {
  startSection();
  if (code === 0) return;
  Code.chooseMethod(start, code);
  for (let row = Code.codeEnd + 2; row < Code.handlersEnd(); row += 8) {
    at = Code.codeStart + u2(row + 4);
    convert(Types.slotOfClass(u2(row + 6)), nameOfThrowable() * F.CLASS_SLOT);
  }
  Frames.readFrames();
  Heap.truncate(STORED, 0);
  turn = 0;
  enter(Frames.ON_ENTRY);
  const hasHandlers = listsConversions && u2(Code.codeEnd) > 0;
  let nextTry = Code.codeStart;
  let next = Frames.ON_ENTRY + Frames.FRAME;
  for (at = Code.codeStart; at < Code.codeEnd; at = Code.after(at)) {
    for (; next < sizeOf(FRAMES) && item(FRAMES, next + Frames.PLACE) <= at; next += Frames.FRAME) {
      if (item(FRAMES, next + Frames.PLACE) < at) continue;
      flowInto(next);
      enter(next);
    }
    if (hasHandlers && (at >= nextTry || localsChanged)) nextTry = flowIntoHandlers();
    const opcode = u1(at);
    step(opcode);
    if (opcode < Op.IFEQ) continue;
    jump(opcode);
    if (Op.endsFlow(opcode)) enter(Frames.UNKNOWN);
  }
}

function enter(next: Int): void {
  frame = next;
  turn++;
  hasStored = false;
  localsChanged = true;
  Heap.truncate(STACK, 0);
  for (
    let slot = item(FRAMES, next + Frames.OPERANDS);
    slot < item(FRAMES, next + Frames.OPERANDS_END);
    slot++
  )
    push(STACK, item(FRAME_SLOTS, slot));
}

function jump(opcode: Int): void {
  if (opcode === Op.GOTO_W) jumpBy(s4(at + 1));
  else if (Op.isBranch(opcode)) jumpBy((u2(at + 1) << 16) >> 16);
  else if (opcode === Op.TABLESWITCH || opcode === Op.LOOKUPSWITCH) {
    const operands = Code.switchOperands(at);
    const end = Code.after(at) < Code.codeEnd ? Code.after(at) : Code.codeEnd;
    jumpBy(s4(operands)); // default
    for (let row = operands + 12; row < end; row += opcode === Op.TABLESWITCH ? 4 : 8) jumpBy(s4(row));
  }
}

function jumpBy(distance: Int): void {
  if (distance >= Code.codeStart - at && distance < Code.codeEnd - at)
    flowInto(Frames.frameAt(at + distance));
}

function flowInto(target: Int): void {
  if (!listsConversions) return;
  flowLocalsInto(target);
  const start = item(FRAMES, target + Frames.OPERANDS);
  const depth = item(FRAMES, target + Frames.OPERANDS_END) - start;
  const count = depth < sizeOf(STACK) ? depth : sizeOf(STACK);
  Heap.spend(8 * count);
  for (let slot = 0; slot < count; slot++) convert(item(STACK, slot), item(FRAME_SLOTS, start + slot));
}

function flowLocalsInto(target: Int): void {
  const start = item(FRAMES, target + Frames.LOCALS);
  if (!hasStored && start === item(FRAMES, frame + Frames.LOCALS)) return;
  const count = item(FRAMES, target + Frames.LOCALS_END) - start;
  Heap.spend(8 * count);
  for (let slot = 0; slot < count; slot++) convert(local(slot), item(FRAME_SLOTS, start + slot));
}

/** Visits the handlers that protect this instruction, and gives where the next one starts. */
function flowIntoHandlers(): Int {
  let nextTry = Code.codeEnd;
  localsChanged = false;
  Heap.spend(2 * u2(Code.codeEnd));
  for (let row = Code.handlersEnd() - 8; row > Code.codeEnd; row -= 8) {
    const start = Code.codeStart + u2(row);
    if (start > at && start < nextTry) nextTry = start;
    if (start > at || at >= Code.codeStart + u2(row + 2)) continue;
    Heap.spend(16);
    flowLocalsInto(Frames.frameAt(Code.codeStart + u2(row + 4)));
  }
  return nextTry;
}

function step(opcode: Int): void {
  if (moveLocal(opcode, u1(at + 1))) return;
  const index = Code.constantAt(at);
  if (opcode >= Op.GETSTATIC && opcode <= Op.INVOKEDYNAMIC) useMember(opcode, index);
  else if (opcode >= Op.DUP && opcode <= Op.SWAP) shuffle(opcode);
  else if (opcode === Op.WIDE) moveLocal(u1(at + 1), u2(at + 2));
  else if (opcode >= Op.LDC && opcode < Op.LDC2_W) push(STACK, listsConversions ? 0 : literal(index));
  else if (opcode === Op.NEW) push(STACK, Types.slotOfClass(index));
  else if (opcode === Op.CHECKCAST) replace(1, Types.slotOfClass(index));
  else if (opcode === Op.ANEWARRAY) replace(1, Types.arrayOf(Types.slotOfClass(index), 1));
  else if (opcode === Op.MULTIANEWARRAY) replace(u1(at + 3), Types.slotOfClass(index));
  else if (opcode === Op.ARETURN) convert(pop(STACK), Types.resultOf(Types.typesOf(u2(Code.method + 4))));
  else if (opcode === Op.ATHROW) convert(pop(STACK), nameOfThrowable() * F.CLASS_SLOT);
  else if (opcode === Op.AALOAD) {
    pop(STACK);
    const array = pop(STACK);
    push(STACK, Types.isClass(array) && (array & F.DIMENSIONS) !== 0 ? array - 1 : 0);
  } else {
    for (let left = u1(POPS_AT + opcode); left > 0; left--) pop(STACK);
    for (let left = u1(PUSHES_AT + opcode); left > 0; left--) push(STACK, 0);
  }
}

function literal(index: Int): Int {
  const tag = tagOf(index);
  if (tag !== Tag.STRING && tag !== Tag.CLASS) return 0;
  return -nameOfText(first(index)) - (tag === Tag.CLASS ? 1 : 0);
}

/** Loads and stores come in the order int, long, float, double, reference: first with an operand, then for locals 0 to 3. */
function moveLocal(opcode: Int, operand: Int): boolean {
  const isStore = opcode >= Op.ISTORE;
  const number = opcode - (isStore ? Op.ISTORE : Op.ILOAD);
  if (number < 0 || number >= 25) return false;
  const kind = number < 5 ? number : (number - 5) >> 2;
  const index = number < 5 ? operand : (number - 5) & 3;
  const width = kind === 1 || kind === 3 ? 2 : 1;
  if (isStore) for (let half = width - 1; half >= 0; half--) setLocal(index + half, pop(STACK));
  else for (let half = 0; half < width; half++) push(STACK, local(index + half));
  return true;
}

function setLocal(index: Int, slot: Int): void {
  while (sizeOf(STORED) < 2 * index + 2) {
    Heap.spend(2);
    push(STORED, 0);
  }
  Heap.setItem(STORED, 2 * index, slot);
  Heap.setItem(STORED, 2 * index + 1, turn);
  hasStored = true;
  if (Types.isClass(slot)) localsChanged = true;
}

function local(index: Int): Int {
  if (2 * index < sizeOf(STORED) && item(STORED, 2 * index + 1) === turn) return item(STORED, 2 * index);
  const slot = item(FRAMES, frame + Frames.LOCALS) + index;
  return slot < item(FRAMES, frame + Frames.LOCALS_END) ? item(FRAME_SLOTS, slot) : 0;
}

function useMember(opcode: Int, index: Int): void {
  const isDynamic = tagOf(index) === Tag.INVOKE_DYNAMIC;
  if (!isDynamic && !Tag.isMember(tagOf(index))) return;
  const types = Types.typesOfMember(index);
  const result = types + Types.takenBy(types);
  const isPut = opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC;
  const receivers = !isDynamic && opcode >= Op.GETFIELD && opcode !== Op.INVOKESTATIC ? 1 : 0;
  const count = isPut ? Types.givenBy(types) : Types.takenBy(types);
  take(receivers + count);
  if (receivers > 0) convert(item(GIVEN, 0), Types.slotOfClass(first(index)));
  for (let next = 0; next < count; next++)
    convert(item(GIVEN, receivers + next), item(TYPES, (isPut ? result : types) + next));
  for (let next = 0; !isPut && next < Types.givenBy(types); next++) push(STACK, item(TYPES, result + next));
  if (isDynamic && listsConversions) addLambdaConversions(index, at);
  else if (!isDynamic && !listsConversions) addOperands(index, at, needsLiteral);
}

/** `dup` to `dup2_x2` copy one or two slots to below none, one or two more. `swap` moves one. */
function shuffle(opcode: Int): void {
  const copied = opcode === Op.SWAP || opcode < Op.DUP + 3 ? 1 : 2;
  const passed = opcode === Op.SWAP ? 1 : (opcode - Op.DUP) % 3;
  take(passed + copied);
  for (let next = 0; next < copied; next++) push(STACK, item(GIVEN, passed + next));
  for (let next = 0; next < passed + (opcode === Op.SWAP ? 0 : copied); next++)
    push(STACK, item(GIVEN, next));
}

/** Moves `count` slots from the stack to `GIVEN`, in the order in which they were pushed. */
function take(count: Int): void {
  const start = sizeOf(STACK) - count;
  Heap.truncate(GIVEN, 0);
  for (let slot = start; slot < start + count; slot++) push(GIVEN, slot < 0 ? 0 : item(STACK, slot));
  Heap.truncate(STACK, start < 0 ? 0 : start);
}

function replace(pops: Int, slot: Int): void {
  Heap.truncate(STACK, pops < sizeOf(STACK) ? sizeOf(STACK) - pops : 0);
  push(STACK, slot);
}

function convert(value: Int, wanted: Int): void {
  if (listsConversions && value !== wanted) addConversion(value, wanted, at, 0);
}
