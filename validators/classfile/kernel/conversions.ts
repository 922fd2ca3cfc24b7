import { listBootstraps } from "./bootstraps.js";
import { FRAME_SLOTS, LOCALS, REFERENCES, SCRATCH, STACK } from "./cells.js";
import { lastType, nextType, typeEnd } from "./descriptors.js";
import { spend } from "./effort.js";
import {
  frameAt,
  frameWord,
  LOCALS_END,
  LOCALS_START,
  NO_FRAME,
  readFrames,
  STACK_END,
  STACK_START,
} from "./frames.js";
import { item, lengthOf, nextSerial, pop, push, reserve, truncate } from "./heap.js";
import { digit, nextInstruction, stackEffect } from "./instructions.js";
import { bodyCode, bodyCount, bodyMethod, codeEnd, memberSymbol } from "./layout.js";
import { get, type Int, s4, set, u1, u2 } from "./machine.js";
import { listPassedAndTaken } from "./method-references.js";
import * as Op from "./opcodes.js";
import { descriptorOf, first, isMemberTag, tagOf, textEnd, textStart } from "./pool.js";
import { addReference } from "./references.js";
import { classInSlot, dimensionsOf, pushType, slotOfClass, slotOfType, withDimensions } from "./slots.js";
import { isMarked, mark, pairOf, symbolOfAscii } from "./symbols.js";
import * as Tag from "./tags.js";
import * as Use from "./uses.js";

// Follows the types of references through each method, front to back, as the type-checking verifier does.
// Code without frames can run the stack empty, and then nothing is known of what is popped.

const WANTED = SCRATCH;

let round: Int = 0;
let method: Int = 0;
/** The locals are those of this frame, but for the ones in LOCALS that were stored with this serial number. */
let currentFrame: Int = 0;
let stores: Int = 0;

/**
 * Lists as references every place where the code uses a value of one class as another class: arguments, receivers, stored and returned
 * values, frames that join branches, and what a method reference passes on. The first must be a subtype of the second.
 * It looks at the methods whose signatures have the mark `methods`, or at all if that is 0.
 */
export function readConversions(methods: Int): void {
  truncate(REFERENCES, 0);
  listBootstraps();
  round = nextSerial();
  for (let body = 0; body < bodyCount(); body++) {
    method = bodyMethod(body);
    if (methods === 0 || isMarked(memberSymbol(method), methods)) follow(bodyCode(body));
  }
}

function follow(code: Int): void {
  readFrames(method, code);
  enter(0);
  for (let at = code; at < codeEnd(code); at = nextInstruction(at, code)) {
    const frame = frameAt(at);
    if (frame !== NO_FRAME) {
      flowInto(frame);
      enter(frame);
    }
    const opcode = u1(at);
    step(opcode, at);
    if (opcode === Op.GOTO_W) jump(at, s4(at + 1), code);
    else if ((opcode >= Op.IFEQ && opcode <= Op.GOTO) || opcode === Op.IFNULL || opcode === Op.IFNONNULL)
      jump(at, (u2(at + 1) << 16) >> 16, code);
    // `goto`, `ret`, the switches, the returns and `athrow` are not followed by the next instruction.
    if ((opcode >= Op.GOTO && opcode <= Op.RETURN) || opcode === Op.ATHROW || opcode === Op.GOTO_W)
      enter(NO_FRAME);
  }
}

function jump(from: Int, distance: Int, code: Int): void {
  const frame = distance < codeEnd(code) - from ? frameAt(from + distance) : NO_FRAME;
  if (frame !== NO_FRAME) flowInto(frame);
}

function step(opcode: Int, at: Int): void {
  if (opcode >= Op.GETSTATIC && opcode <= Op.INVOKEDYNAMIC) useMember(opcode, u2(at + 1));
  else if (opcode >= Op.DUP && opcode <= Op.SWAP) shuffle(opcode);
  else if (opcode === Op.WIDE) moveLocal(u1(at + 1), u2(at + 2));
  else if (opcode === Op.NEW) replace(0, slotOfClass(u2(at + 1)));
  else if (opcode === Op.CHECKCAST) replace(1, slotOfClass(u2(at + 1)));
  else if (opcode === Op.ANEWARRAY) replace(1, withDimensions(slotOfClass(u2(at + 1)), 1));
  else if (opcode === Op.MULTIANEWARRAY) replace(u1(at + 3), slotOfClass(u2(at + 1)));
  else if (opcode === Op.AALOAD) replace(2, withDimensions(peek(1), -1));
  else if (opcode === Op.ARETURN) convert(pop(STACK), returnedSlot());
  else if (opcode === Op.ATHROW) convert(pop(STACK), pairOf(symbolOfAscii("java/lang/Throwable"), 0));
  else if (!moveLocal(opcode, u1(at + 1))) {
    let effect = stackEffect(opcode);
    for (; effect >= 10; effect -= 10) pop(STACK);
    for (; effect > 0; effect--) push(STACK, 0);
  }
}

function returnedSlot(): Int {
  const end = textEnd(u2(method + 4));
  return slotOfType(lastType(textStart(u2(method + 4)), end), end);
}

/** Loads and stores come in the order int, long, float, double, reference: first with an operand, then for locals 0 to 3. */
function moveLocal(opcode: Int, operand: Int): boolean {
  const isStore = opcode >= Op.ISTORE;
  const number = opcode - (isStore ? Op.ISTORE : Op.ILOAD);
  if (number < 0 || number >= 25) return false;
  const kind = number < 5 ? number : (number - 5) >> 2;
  const local = number < 5 ? operand : (number - 5) & 3;
  const width = kind === 1 || kind === 3 ? 2 : 1;
  if (isStore) for (let half = width - 1; half >= 0; half--) storeLocal(local + half, pop(STACK));
  else for (let half = 0; half < width; half++) push(STACK, loadLocal(local + half));
  return true;
}

function storeLocal(local: Int, slot: Int): void {
  const at = reserve(LOCALS, 8 * local + 8) + 8 * local;
  set(at, stores);
  set(at + 4, slot);
}

function loadLocal(local: Int): Int {
  const at = reserve(LOCALS, 8 * local + 8) + 8 * local;
  if (get(at) === stores) return get(at + 4);
  if (currentFrame === NO_FRAME) return 0;
  const slot = frameWord(currentFrame, LOCALS_START) + local;
  return slot < frameWord(currentFrame, LOCALS_END) ? item(FRAME_SLOTS, slot) : 0;
}

function useMember(opcode: Int, index: Int): void {
  const isDynamic = tagOf(index) === Tag.INVOKE_DYNAMIC;
  if (!isDynamic && !isMemberTag(tagOf(index))) return;
  const start = textStart(descriptorOf(index));
  const end = textEnd(descriptorOf(index));
  const result = opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC ? end : lastType(start, end);
  truncate(WANTED, 0);
  if (!isDynamic && opcode >= Op.GETFIELD && opcode !== Op.INVOKESTATIC)
    push(WANTED, slotOfClass(first(index)));
  for (let type = nextType(start, end); type < result; type = nextType(typeEnd(type, end), end))
    pushType(WANTED, type, end);
  const count = lengthOf(WANTED);
  for (let next = 0; next < count; next++) convert(peek(count - 1 - next), item(WANTED, next));
  drop(count);
  pushType(STACK, result, end);
  if (isDynamic) passToImplementation(index);
}

function passToImplementation(callSite: Int): void {
  listPassedAndTaken(callSite, WANTED);
  const count = lengthOf(WANTED) >> 1;
  for (let next = 0; next < count; next++)
    convert(item(WANTED, next), item(WANTED, count + next), Use.CONVERT | Use.IN_LAMBDA);
}

/** From `dup` to `swap`: the number of slots that each pops, and then what it pushes, by the former depths. */
function shuffle(opcode: Int): void {
  const shuffles = "100     2010    30210   21010   310210  4103210 201     ";
  const start = 8 * (opcode - Op.DUP);
  truncate(WANTED, 0);
  for (let at = start + 1; digit(shuffles, at) >= 0; at++) push(WANTED, peek(digit(shuffles, at)));
  drop(digit(shuffles, start));
  for (let next = 0; next < lengthOf(WANTED); next++) push(STACK, item(WANTED, next));
}

function peek(depth: Int): Int {
  return depth < lengthOf(STACK) ? item(STACK, lengthOf(STACK) - 1 - depth) : 0;
}

function drop(count: Int): void {
  truncate(STACK, count < lengthOf(STACK) ? lengthOf(STACK) - count : 0);
}

function replace(pops: Int, slot: Int): void {
  drop(pops);
  push(STACK, slot);
}

function enter(frame: Int): void {
  currentFrame = frame;
  stores = nextSerial();
  truncate(STACK, 0);
  if (frame === NO_FRAME) return;
  for (let slot = frameWord(frame, STACK_START); slot < frameWord(frame, STACK_END); slot++)
    push(STACK, item(FRAME_SLOTS, slot));
}

function flowInto(frame: Int): void {
  const locals = frameWord(frame, LOCALS_START);
  spend(frameWord(frame, LOCALS_END) - locals + lengthOf(STACK));
  for (let slot = locals; slot < frameWord(frame, LOCALS_END); slot++)
    convert(loadLocal(slot - locals), item(FRAME_SLOTS, slot));
  const stack = frameWord(frame, STACK_START);
  for (let slot = stack; slot < frameWord(frame, STACK_END) && slot - stack < lengthOf(STACK); slot++)
    convert(item(STACK, slot - stack), item(FRAME_SLOTS, slot));
}

function convert(value: Int, wanted: Int, kind: Int = Use.CONVERT): void {
  if (value === 0 || wanted === 0 || value === wanted || dimensionsOf(value) !== dimensionsOf(wanted)) return;
  const owner = classInSlot(value);
  const to = classInSlot(wanted);
  const conversion = pairOf(pairOf(owner, to), -kind);
  if (isMarked(conversion, round)) return;
  mark(conversion, round);
  addReference(kind, owner, to, memberSymbol(method));
}
