import { slotsOf, typesIn } from "../descriptors.js";
import type { Bytecode } from "./bytecode.js";
import * as Op from "./opcodes.js";
import { POPS, PUSHES } from "./stack-effects.js";

/** The instruction that takes a value off the stack. */
export interface Taker {
  readonly offset: number;
  /** Which of its operands the value is. For a call, that is the local variable in which the callee finds it. */
  readonly slot: number;
}

/** What takes the value that the instruction at this place pushes. It is `undefined` if a branch or a shuffle comes first. */
export function takerOf(code: Bytecode, pushed: number): Taker | undefined {
  let above = 0;
  for (const offset of code.from(code.after(pushed))) {
    const [pops, pushes] = effectAt(code, offset) ?? [];
    if (pops === undefined || pushes === undefined) return undefined;
    if (pops > above) return { offset, slot: pops - above - 1 };
    if (code.targetsOf(offset).length > 0) return undefined;
    above += pushes - pops;
  }
  return undefined;
}

/** The local variable of an `aload` or an `astore`. It is `undefined` unless the instruction is the one that is asked for. */
export function localAt(
  code: Bytecode,
  offset: number,
  wanted: typeof Op.ALOAD | typeof Op.ASTORE,
): number | undefined {
  const opcode = code.byteAt(offset);
  const local = opcode - (wanted === Op.ALOAD ? Op.ALOAD_0 : Op.ASTORE_0);
  return opcode === wanted ? code.byteAt(offset + 1) : local >= 0 && local < 4 ? local : undefined;
}

/** The slots that an instruction pops and pushes. Only those that can work out an argument are known. */
function effectAt(code: Bytecode, offset: number): readonly [number, number] | undefined {
  const opcode = code.byteAt(offset);
  if (opcode >= Op.ILOAD && opcode < Op.IALOAD) {
    const type = opcode <= Op.ALOAD ? opcode - Op.ILOAD : (opcode - Op.ILOAD_0) >> 2;
    return [0, slotsOf("IJFDL".charAt(type))];
  }
  if (localAt(code, offset, Op.ASTORE) !== undefined) return [1, 0];
  if (opcode === Op.NEW) return [0, 1];
  if (opcode === Op.DUP) return [1, 2];
  if (opcode < Op.GETSTATIC || opcode > Op.INVOKEDYNAMIC) {
    const [pops = 0, pushes = 0] = [POPS[opcode], PUSHES[opcode]];
    return pops + pushes === 0 ? undefined : [pops, pushes];
  }
  const slots = typesIn(code.descriptorAt(offset)).map(slotsOf);
  const result = opcode === Op.PUTSTATIC || opcode === Op.PUTFIELD ? 0 : (slots.pop() ?? 0);
  const hasReceiver = opcode > Op.PUTSTATIC && opcode !== Op.INVOKESTATIC && opcode !== Op.INVOKEDYNAMIC;
  return [slots.reduce((sum, count) => sum + count, Number(hasReceiver)), result];
}
