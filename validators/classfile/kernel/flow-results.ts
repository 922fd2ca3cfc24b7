import * as Op from "../code/opcodes.js";
import * as Tag from "../tags.js";
import * as Code from "./code.js";
import * as F from "./format.js";
import * as Heap from "./heap.js";
import { GIVEN, PAIRS, RECORDS, TYPES } from "./heap.js";
import { type Int, u1 } from "./machine.js";
import { first, tagOf } from "./pool.js";
import * as Records from "./records.js";
import * as Types from "./types.js";

// What is listed as the types flow through a method. Each `at` is the place of an instruction.

/** Lists that a value of one class is used as another class, once for the whole answer. */
export function addConversion(value: Int, wanted: Int, at: Int, flags: Int): void {
  if (value === wanted || !Types.isClass(value) || !Types.isClass(wanted)) return;
  if ((value & F.DIMENSIONS) !== (wanted & F.DIMENSIONS)) return;
  const owner = Types.nameIn(value);
  const to = Types.nameIn(wanted);
  const key = flags === 0 ? to : -to;
  if (Heap.lookUp(PAIRS, owner, key) !== 0) return;
  Heap.enter(PAIRS, owner, key, 1);
  Heap.spend(4 * Heap.item(RECORDS, to + F.TEXT_LENGTH));
  Records.addUse(F.CONVERT | flags, at - Code.codeStart, owner, to, 0);
}

/** Pairs each value that a lambda's call site passes to the implementing method with the type that this method takes. */
export function addLambdaConversions(callSite: Int, at: Int): void {
  const bootstrap = Code.bootstrapOf(callSite);
  if (!Code.makesLambda(bootstrap)) return;
  const handle = Code.argumentOf(bootstrap, 1);
  const usedType = Code.argumentOf(bootstrap, 2);
  const target = Code.handleTarget(handle);
  if (target === 0 || tagOf(usedType) !== Tag.METHOD_TYPE) return;
  Heap.truncate(GIVEN, 0);
  addParameters(Types.typesOfMember(callSite));
  addParameters(Types.typesOf(first(usedType)));
  const count = Heap.sizeOf(GIVEN);
  const opcode = Code.handleOpcode(handle);
  if (opcode === Op.INVOKEVIRTUAL || opcode === Op.INVOKESPECIAL || opcode === Op.INVOKEINTERFACE)
    Heap.push(GIVEN, Types.slotOfClass(first(target)));
  addParameters(Types.typesOfMember(target));
  for (let next = 0; next < count && Heap.sizeOf(GIVEN) === 2 * count; next++)
    addConversion(Heap.item(GIVEN, next), Heap.item(GIVEN, count + next), at, F.IN_LAMBDA);
}

/** There is one item for each parameter, since a long may be passed as a Long. */
function addParameters(types: Int): void {
  for (let next = types; next < types + Types.takenBy(types); next++)
    if (Heap.item(TYPES, next) !== F.SECOND_HALF) Heap.push(GIVEN, Heap.item(TYPES, next));
}

/** Lists the use of a field or a method with the slots in `GIVEN`, if one is a literal, or else may be an object. */
export function addOperands(member: Int, at: Int, needsLiteral: boolean): void {
  const count = Heap.sizeOf(GIVEN);
  let isWanted = false;
  for (let next = 0; next < count; next++)
    if (Heap.item(GIVEN, next) < 0 || (!needsLiteral && Types.isClass(Heap.item(GIVEN, next))))
      isWanted = true;
  if (!isWanted || u1(at) === Op.INVOKEDYNAMIC) return;
  const operands = Heap.sizeOf(RECORDS);
  Heap.push(RECORDS, count);
  for (let next = 0; next < count; next++) Heap.push(RECORDS, Heap.item(GIVEN, next));
  while (Heap.sizeOf(RECORDS) % F.RECORD !== 0) Heap.push(RECORDS, 0);
  const how = (u1(at) - Op.GETSTATIC) | Records.onInterface(member);
  const owner = Records.nameOfText(first(first(member)));
  Records.addUse(how, at - Code.codeStart, owner, Records.signatureOf(member), operands);
}
