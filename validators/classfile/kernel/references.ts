import * as Access from "../access.js";
import * as Op from "../code/opcodes.js";
import * as Tag from "../tags.js";
import * as Code from "./code.js";
import * as F from "./format.js";
import * as Heap from "./heap.js";
import { SEEN, TYPES, USES, WAITING } from "./heap.js";
import { fieldTable, memberEnd } from "./layout.js";
import { type Int, u1, u2 } from "./machine.js";
import { BRACKET } from "./names.js";
import { constantCount, first, poolEnd, second, tagOf, textIs, textLength, textStart } from "./pool.js";
import * as Records from "./records.js";
import * as Types from "./types.js";

// What the supertypes and the instructions refer to. The constant pool alone would say too much: it also holds classes that are
// named only by attributes or inlined constants, which a JVM never loads.

const STEPS_PER_REPEAT = 64;
/** In `SEEN`, for a constant that gave no reference. Else it holds the place of the first one, plus one. */
const NO_REFERENCE = -1;

/** A reference is listed once in each scope. */
let scope: Int = 0;
let firstOfMethod: Int = 0;
let isConstructor = false;
let isInitializer = false;
let offset: Int = 0;
let literalFlag: Int = 0;

/**
 * Some uses of the class's own fields are sure to link and lead to nothing: those of instance fields, and those of static fields
 * in the initializer. From here on, such a read is left out of the answer, and such a write is marked as `SETTLED`.
 */
export function settleOwnFields(): void {
  let field = fieldTable() + 2;
  for (let left = u2(fieldTable()); left > 0; left--) {
    const reading = (u2(field) & Access.STATIC) === 0 ? Op.GETFIELD : Op.GETSTATIC;
    Heap.enter(Heap.OWN_FIELDS, u2(field + 2), u2(field + 4), reading);
    field = memberEnd(field);
  }
}

function isSettled(opcode: Int, index: Int): boolean {
  const lowest = isInitializer ? Op.GETSTATIC : Op.GETFIELD;
  if (opcode < lowest || opcode > Op.PUTFIELD) return false;
  if (!Tag.isMember(tagOf(index)) || first(index) !== u2(poolEnd + 2)) return false;
  // Each instruction that writes follows the one that reads.
  return Heap.lookUp(Heap.OWN_FIELDS, first(second(index)), second(second(index))) === (opcode & ~1);
}

/** Adds a section with all classes and members that the pool names. That is quicker than reading the code. */
export function addConstants(): void {
  Records.startSection();
  offset = 0;
  literalFlag = 0;
  for (let index = 1; index < constantCount; index++) {
    if (tagOf(index) === Tag.CLASS) addClass(F.CLASS, index);
    else if (Tag.isMember(tagOf(index))) addMember(Op.GETSTATIC, index, 0);
  }
}

/** Adds a section. */
export function addSupertypes(): void {
  Records.startSection();
  offset = 0;
  literalFlag = 0;
  if (u2(poolEnd + 4) !== 0) addClass(F.EXTENDS, u2(poolEnd + 4));
  for (let next = 0; next < u2(poolEnd + 6); next++) addClass(F.IMPLEMENTS, u2(poolEnd + 8 + 2 * next));
}

/** Adds a section for a member. Unless it `isApart`, that lacks the references which an earlier method has. */
export function addReferences(start: Int, code: Int, isApart: boolean): void {
  Records.startSection();
  if (code === 0) return;
  Code.chooseMethod(start, code);
  scope = isApart ? start : 0;
  firstOfMethod = Heap.sizeOf(USES);
  isConstructor = textIs(u2(Code.method + 2), "<init>");
  isInitializer = textIs(u2(Code.method + 2), "<clinit>");
  for (let row = Code.codeEnd + 2; row < Code.handlersEnd(); row += 8) {
    const caught = u2(row + 6);
    if (tagOf(caught) === Tag.CLASS && isNew(keyOf(caught, Op.ATHROW)))
      Records.addUse(F.CONVERT, u2(row + 4), Records.nameOfText(first(caught)), Records.nameOfThrowable(), 0);
  }
  for (let at = Code.codeStart; at < Code.codeEnd; at = Code.after(at)) {
    const index = Code.constantAt(at);
    if (index === 0) continue;
    offset = at - Code.codeStart;
    literalFlag = u1(at) < Op.LDC2_W ? F.LITERAL : 0;
    if (tagOf(index) === Tag.STRING) addString(index);
    else visit(u1(at), index);
    // Dynamic constants can nest without bound, so their arguments wait in a list.
    while (Heap.sizeOf(WAITING) > 0) visit(Op.LDC, Heap.pop(WAITING));
  }
}

/** Each opcode from `getstatic` to `athrow` is a way of using a constant, and all the others together are one more. */
function keyOf(index: Int, opcode: Int): Int {
  return 16 * index + (opcode < Op.GETSTATIC || opcode > Op.ATHROW ? 0 : opcode - Op.GETSTATIC + 1);
}

/** A constant that can give several references has the place after the last of them under this spare key. */
function endKeyOf(index: Int): Int {
  return 16 * index + 15;
}

function isNew(key: Int): boolean {
  if (Heap.lookUp(SEEN, key, scope) !== 0) return false;
  Heap.enter(SEEN, key, scope, Heap.sizeOf(USES) + 1);
  return true;
}

function visit(opcode: Int, index: Int): void {
  const tag = tagOf(index);
  const settled = isSettled(opcode, index) ? F.SETTLED : 0;
  if (tag < Tag.CLASS || tag === Tag.STRING || (settled !== 0 && (opcode & 1) === 0)) return;
  // Other constants may share what this one names, so that is visited at each of its places.
  if (tag === Tag.METHOD_HANDLE) visitTarget(index);
  else if (tag === Tag.INVOKE_DYNAMIC && opcode === Op.INVOKEDYNAMIC) awaitBootstrap(index);
  // Outside a constructor this cannot be `super(...)`, and so counts as another use, under the spare opcode `newarray`.
  const key = keyOf(index, opcode === Op.INVOKESPECIAL && !isConstructor ? Op.NEWARRAY : opcode);
  const givesOne = Tag.isMember(tag) || tag === Tag.CLASS;
  if (!isNew(key)) {
    const start = Heap.lookUp(SEEN, key, scope) - 1;
    addRepeat(start, givesOne ? start + F.USE : Heap.lookUp(SEEN, endKeyOf(index), scope));
    return;
  }
  const count = Heap.sizeOf(USES);
  if (Tag.isMember(tag)) addMember(opcode, index, settled);
  else if (tag === Tag.CLASS) addClass(opcode === Op.NEW ? F.NEW : F.CLASS | literalFlag, index);
  else if (tag === Tag.METHOD_TYPE) addTypes(first(index), 0);
  else if (tag === Tag.METHOD_HANDLE) addHandle(index);
  else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) addDynamic(index);
  if (Heap.sizeOf(USES) === count) Heap.enter(SEEN, key, scope, NO_REFERENCE);
  else if (!givesOne) Heap.enter(SEEN, endKeyOf(index), scope, Heap.sizeOf(USES));
}

function offsetOf(use: Int): Int {
  return Heap.item(USES, use + F.HOW) >> F.OFFSET_SHIFT;
}

/** The references that a constant gave at its first place are made here again. */
function addRepeat(start: Int, end: Int): void {
  if (start < firstOfMethod || start >= Heap.sizeOf(USES) || offsetOf(start) === offset) return;
  for (let use = start; use < end; use += F.USE) {
    Heap.spend(STEPS_PER_REPEAT);
    const how = Heap.item(USES, use + F.HOW);
    if ((how & F.KIND_BITS) === F.CLASS) Heap.setItem(USES, use + F.HOW, how | literalFlag);
    Heap.setItem(USES, use + F.MORE, Records.addRecord(offset, Heap.item(USES, use + F.MORE), 0, 0));
  }
}

/** Only a text with a dot or a slash, and with no space, can name a class or a file. */
function addString(index: Int): void {
  const text = first(index);
  if (Records.keptFor(index) === 0) {
    let name = -1;
    let at = textStart(text);
    const end = at + textLength(text);
    for (; at < end && u1(at) !== 0x20; at++) if ((u1(at) & ~1) === 0x2e) name = 0;
    Heap.spend(at - textStart(text));
    Records.keep(index, at < end || name < 0 ? -1 : Records.nameOfText(text));
  }
  if (Records.keptFor(index) > 0 && isNew(keyOf(index, Op.LDC)))
    Records.addUse(F.STRING, offset, Records.keptFor(index), 0, 0);
}

function addClass(how: Int, index: Int): void {
  if (Records.startsWith(first(index), BRACKET)) addTypes(first(index), 0);
  else Records.addUse(how, offset, Types.nameIn(Types.slotOfClass(index)), 0, 0);
}

function addTypes(descriptor: Int, flags: Int): void {
  const types = Types.typesOf(descriptor);
  for (let next = 0; next < Types.takenBy(types) + Types.givenBy(types); next++) {
    const slot = Heap.item(TYPES, types + next);
    if (Types.isClass(slot)) Records.addUse(F.CLASS | literalFlag | flags, offset, Types.nameIn(slot), 0, 0);
  }
}

function addMember(opcode: Int, index: Int, flags: Int): void {
  const owner = first(index);
  // The methods of an array type are those of Object.
  if (opcode < Op.GETSTATIC || opcode > Op.INVOKEINTERFACE || Records.startsWith(first(owner), BRACKET)) {
    addClass(F.CLASS | literalFlag, owner);
    return;
  }
  const how = (opcode - Op.GETSTATIC) | Records.onInterface(index) | flags;
  Records.addUse(how, offset, Types.nameIn(Types.slotOfClass(owner)), Records.signatureOf(index), 0);
}

function visitTarget(handle: Int): void {
  const member = Code.handleTarget(handle);
  if (member === 0) return;
  const opcode = Code.handleOpcode(handle);
  if (opcode === Op.NEW) visit(Op.NEW, first(member));
  visit(opcode === Op.NEW ? Op.INVOKESPECIAL : opcode, member);
}

/** Resolving a method handle also loads every class in the member's descriptor. */
function addHandle(handle: Int): void {
  const member = Code.handleTarget(handle);
  if (member !== 0) addTypes(second(second(member)), 0);
}

function addDynamic(callSite: Int): void {
  addTypes(second(second(callSite)), F.IN_LAMBDA);
  // A dynamic constant can be its own argument, so it is visited only once.
  if (tagOf(callSite) === Tag.DYNAMIC) awaitBootstrap(callSite);
  const bootstrap = Code.bootstrapOf(callSite);
  if (bootstrap === 0 || !Code.makesLambda(bootstrap)) return;
  addLambda(callSite, Code.argumentOf(bootstrap, 0));
  addReferred(Code.argumentOf(bootstrap, 1));
}

function awaitBootstrap(callSite: Int): void {
  const bootstrap = Code.bootstrapOf(callSite);
  if (bootstrap === 0) return;
  Heap.spend(8 * u2(bootstrap + 2));
  for (let number = u2(bootstrap + 2) - 1; number >= 0; number--)
    Heap.push(WAITING, Code.argumentOf(bootstrap, number));
  Heap.push(WAITING, u2(bootstrap));
}

/** The method of another class that a method reference names. It has to meet one more condition than a call does. */
function addReferred(handle: Int): void {
  const member = Code.handleTarget(handle);
  const opcode = member === 0 ? 0 : Code.handleOpcode(handle);
  if (opcode === 0 || opcode === Op.INVOKESPECIAL || opcode === Op.NEW) return;
  if (!Records.startsWith(first(first(member)), BRACKET) && first(member) !== u2(poolEnd + 2))
    addMember(opcode, member, F.IN_LAMBDA);
}

/** The call site has the method's name and returns the interface. */
function addLambda(callSite: Int, methodType: Int): void {
  const face = Types.resultOf(Types.typesOfMember(callSite));
  if (!Types.isClass(face) || tagOf(methodType) !== Tag.METHOD_TYPE) return;
  const name = first(second(callSite));
  Heap.spend(4 * (textLength(name) + textLength(first(methodType))));
  const signature = Records.addSignature(name, first(methodType));
  Records.addUse(F.LAMBDA | F.ON_INTERFACE, offset, Types.nameIn(face), signature, 0);
}
