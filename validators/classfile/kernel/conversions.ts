import { listBootstraps } from "./bootstraps.js";
import { SCRATCH, STACK } from "./cells.js";
import { lastType, nextType, typeEnd } from "./descriptors.js";
import { frameAt, NO_FRAME, readFrames } from "./frames.js";
import { item, lengthOf, pop, push, truncate } from "./heap.js";
import { digit, nextInstruction, stackEffect } from "./instructions.js";
import { endsFlow, flowIntoHandlers, flowIntoTargets } from "./joins.js";
import { bodyCode, bodyCount, bodyMethod, codeEnd, memberSymbol } from "./layout.js";
import { type Int, u1, u2 } from "./machine.js";
import { listPassedAndTaken } from "./method-references.js";
import * as Op from "./opcodes.js";
import { descriptorOf, first, isMemberTag, tagOf, textEnd, textStart } from "./pool.js";
import { pushType, slotOfClass, slotOfType, withDimensions } from "./slots.js";
import { isMarked, pairOf, symbolOfAscii } from "./symbols.js";
import * as Tag from "./tags.js";
import {
  convert,
  drop,
  enter,
  flowInto,
  loadLocal,
  localsVersion,
  method,
  peek,
  replace,
  startClass,
  startMethod,
  storeLocal,
} from "./type-state.js";
import * as Use from "./uses.js";

// Follows the types of references through each method, front to back, as the type-checking verifier does.

const WANTED = SCRATCH;

/**
 * Lists as references the places where the code uses a value of one class as another class: arguments, receivers, values
 * that are returned, thrown or put in a field, frames that join paths, and what a method reference passes on. The first
 * must be a subtype of the second. It looks at the methods whose signatures have the mark `methods`, or at all for 0.
 */
export function readConversions(methods: Int): void {
  startClass();
  listBootstraps();
  for (let body = 0; body < bodyCount(); body++) {
    startMethod(bodyMethod(body));
    if (methods === 0 || isMarked(memberSymbol(method), methods)) follow(bodyCode(body));
  }
}

function follow(code: Int): void {
  readFrames(method, code);
  enter(0);
  let nextTry = code;
  let seenLocals = localsVersion;
  for (let at = code; at < codeEnd(code); at = nextInstruction(at, code)) {
    const frame = frameAt(at);
    if (frame !== NO_FRAME) {
      flowInto(frame);
      enter(frame);
    }
    if (at >= nextTry || seenLocals !== localsVersion) nextTry = flowIntoHandlers(at, code);
    seenLocals = localsVersion;
    step(u1(at), at);
    flowIntoTargets(at, code);
    if (endsFlow(u1(at))) enter(NO_FRAME);
  }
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
