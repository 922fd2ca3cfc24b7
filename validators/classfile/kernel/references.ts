import {
  argumentCount,
  argumentOf,
  bootstrapCell,
  bootstrapOf,
  isLambdaFactory,
  listBootstraps,
} from "./bootstraps.js";
import { QUEUE, REFERENCES, REFERRER } from "./cells.js";
import { classOfType, isArray, lastType, nextType, typeEnd } from "./descriptors.js";
import { spend } from "./effort.js";
import { lengthOf, pop, push, truncate } from "./heap.js";
import { digit, namesConstant, nextInstruction } from "./instructions.js";
import { bodyCode, bodyCount, bodyMethod, codeAttributes, codeEnd, memberSymbol } from "./layout.js";
import { get, type Int, set, u1, u2 } from "./machine.js";
import * as Op from "./opcodes.js";
import {
  classSymbol,
  contentOf,
  descriptorOf,
  first,
  handleTarget,
  isMemberTag,
  nameOf,
  poolEnd,
  second,
  signatureSymbol,
  tagOf,
  textEnd,
  textIs,
  textStart,
  usesCell,
} from "./pool.js";
import { isConstructor, SIZE, symbolOfAscii } from "./symbols.js";
import * as Tag from "./tags.js";
import * as Use from "./uses.js";

/** The method that is being read. */
let holder: Int = 0;
let guarded: boolean = false;

/**
 * Lists what the class's supertypes and instructions refer to, once after each `load`. The constant pool alone would say
 * too much: it also holds classes that are named only by attributes or inlined constants, which a JVM never loads.
 */
export function readReferences(): void {
  truncate(REFERENCES, 0);
  set(REFERRER, classSymbol(u2(poolEnd + 2)));
  truncate(QUEUE, 0);
  listBootstraps();
  holder = 0;
  guarded = false;
  if (u2(poolEnd + 4) !== 0) addClass(Use.EXTENDS, u2(poolEnd + 4));
  for (let next = 0; next < u2(poolEnd + 6); next++) addClass(Use.IMPLEMENTS, u2(poolEnd + 8 + 2 * next));
  for (let body = 0; body < bodyCount(); body++) {
    holder = memberSymbol(bodyMethod(body));
    readCode(bodyCode(body));
  }
}

export function addReference(kind: Int, owner: Int, detail: Int, method: Int): void {
  // The names may be joined for each reference, in a key or a message.
  spend(4 * get(owner + SIZE));
  push(REFERENCES, kind);
  push(REFERENCES, owner);
  push(REFERENCES, detail);
  push(REFERENCES, method);
}

function add(kind: Int, owner: Int, detail: Int): void {
  addReference(guarded ? kind | Use.GUARDED : kind, owner, detail, holder);
}

function readCode(code: Int): void {
  const end = codeEnd(code);
  let hasGuards = false;
  guarded = false;
  for (let handler = end + 2; handler < codeAttributes(code); handler += 8) {
    const caught = u2(handler + 6);
    if (tagOf(caught) === Tag.CLASS && isNews(usesCell(caught), Op.ATHROW))
      add(Use.CONVERT, classSymbol(caught), symbolOfAscii("java/lang/Throwable"));
    if (isGuard(handler)) hasGuards = true;
  }
  for (let at = code; at < end; at = nextInstruction(at, code)) {
    const opcode = u1(at);
    if (!namesConstant(opcode)) continue;
    guarded = hasGuards && isGuarded(at, code);
    visit(opcode, opcode === Op.LDC ? u1(at + 1) : u2(at + 1));
    // Dynamic constants can nest without bound, so their arguments wait in a queue.
    while (lengthOf(QUEUE) > 0) visit(Op.LDC, pop(QUEUE));
  }
}

/** Whether a handler catches linkage errors by name. */
function isGuard(handler: Int): boolean {
  if (tagOf(u2(handler + 6)) !== Tag.CLASS) return false;
  const name = nameOf(u2(handler + 6));
  return (
    textIs(name, "java/lang/LinkageError") ||
    textIs(name, "java/lang/NoClassDefFoundError") ||
    textIs(name, "java/lang/IncompatibleClassChangeError") ||
    textIs(name, "java/lang/NoSuchMethodError") ||
    textIs(name, "java/lang/NoSuchFieldError")
  );
}

function isGuarded(at: Int, code: Int): boolean {
  const end = codeAttributes(code);
  spend((end - codeEnd(code)) >> 2);
  for (let handler = codeEnd(code) + 2; handler < end; handler += 8)
    if (code + u2(handler) <= at && at < code + u2(handler + 2) && isGuard(handler)) return true;
  return false;
}

/**
 * A use is recorded once, and once more if it turns up unguarded after it was guarded. So the cell has two bits for each
 * opcode from `getstatic` to `athrow`, and two for all the others.
 */
function isNews(cell: Int, opcode: Int): boolean {
  const shift = opcode < Op.GETSTATIC || opcode > Op.ATHROW ? 0 : 2 * (opcode - Op.GETSTATIC + 1);
  const bits = (guarded ? 1 : 3) << shift;
  const recorded = get(cell);
  set(cell, recorded | bits);
  return (recorded & bits) !== bits;
}

function visit(opcode: Int, index: Int): void {
  const tag = tagOf(index);
  // Outside a constructor it cannot be `super(...)`, and counts as another use. `newarray` has bits to spare for that.
  const use = opcode === Op.INVOKESPECIAL && !isConstructor(holder) ? Op.NEWARRAY : opcode;
  if (tag < Tag.CLASS || tag === Tag.STRING || !isNews(usesCell(index), use)) return;
  if (isMemberTag(tag)) addMember(opcode, index);
  else if (tag === Tag.CLASS) addClass(opcode === Op.NEW ? Use.NEW : Use.CLASS, index);
  else if (tag === Tag.METHOD_TYPE) addTypes(first(index));
  else if (tag === Tag.METHOD_HANDLE) addHandle(u1(contentOf(index, tag)), handleTarget(index));
  else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) {
    addTypes(descriptorOf(index));
    addBootstrap(index);
  }
}

function addClass(use: Int, index: Int): void {
  if (isArray(index)) addTypes(nameOf(index));
  else add(use, classSymbol(index), 0);
}

function addTypes(descriptor: Int): void {
  const end = textEnd(descriptor);
  for (
    let type = nextType(textStart(descriptor), end);
    type < end;
    type = nextType(typeEnd(type, end), end)
  ) {
    const owner = classOfType(type, end);
    if (owner !== 0) add(Use.CLASS, owner, 0);
  }
}

function addMember(opcode: Int, index: Int): void {
  // The methods of an array type are those of Object.
  if (opcode < Op.GETSTATIC || opcode > Op.INVOKEINTERFACE || isArray(first(index)))
    addClass(Use.CLASS, first(index));
  else {
    const kind = (opcode - Op.GETSTATIC) | (tagOf(index) === Tag.INTERFACE_METHOD ? Use.ON_INTERFACE : 0);
    add(kind, classSymbol(first(index)), signatureSymbol(first(second(index)), descriptorOf(index)));
  }
}

/** Resolving a method handle also loads every class in the member's descriptor. */
function addHandle(kind: Int, member: Int): void {
  if (member === 0) return;
  if (kind === 8) visit(Op.NEW, first(member)); // newInvokeSpecial
  // By the handle's kind, the opcode that it behaves as, counted from `getstatic` (JVMS 5.4.3.5).
  visit(kind < 1 || kind > 9 ? 0 : Op.GETSTATIC + digit("203146557", kind - 1), member);
  addTypes(descriptorOf(member));
}

function addBootstrap(callSite: Int): void {
  const row = bootstrapOf(callSite);
  if (row === 0) return;
  if (isLambdaFactory(row)) addLambda(callSite, argumentOf(row, 0));
  if (!isNews(bootstrapCell(callSite), Op.LDC)) return;
  for (let position = argumentCount(row) - 1; position >= 0; position--)
    push(QUEUE, argumentOf(row, position));
  push(QUEUE, u2(row));
}

/** The call site has the method's name and returns the interface; the first argument is the method's type. */
function addLambda(callSite: Int, methodType: Int): void {
  const end = textEnd(descriptorOf(callSite));
  const owner = classOfType(lastType(textStart(descriptorOf(callSite)), end), end);
  if (owner === 0 || tagOf(methodType) !== Tag.METHOD_TYPE) return;
  add(Use.LAMBDA | Use.ON_INTERFACE, owner, signatureSymbol(first(second(callSite)), first(methodType)));
}
