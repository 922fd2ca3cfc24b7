import { s4, u2 } from "../../bytes.js";
import type { MemberInfo } from "../member-info.js";
import * as Op from "./opcodes.js";

/** The length of each instruction by its opcode (JVMS 6.5). It is 0 where the operands decide it. */
export const LENGTHS = new Uint8Array(256).fill(1);
for (const [length, first, last = first] of [
  [2, Op.BIPUSH],
  [3, Op.SIPUSH, Op.LDC2_W],
  [2, Op.LDC],
  [2, Op.ILOAD, Op.ALOAD],
  [2, Op.ISTORE, Op.ASTORE],
  [3, Op.IINC],
  [3, Op.IFEQ, Op.JSR],
  [2, Op.RET],
  [0, Op.TABLESWITCH, Op.LOOKUPSWITCH],
  [3, Op.GETSTATIC, Op.ANEWARRAY],
  [5, Op.INVOKEINTERFACE, Op.INVOKEDYNAMIC],
  [2, Op.NEWARRAY],
  [3, Op.CHECKCAST, Op.INSTANCEOF],
  [0, Op.WIDE],
  [4, Op.MULTIANEWARRAY],
  [3, Op.IFNULL, Op.IFNONNULL],
  [5, Op.GOTO_W, Op.JSR_W],
] as const)
  LENGTHS.fill(length, first, last + 1);

/** Where the instruction after the one at `at` starts. That is always past `at`, whatever the bytes. */
export function nextInstruction(bytes: Uint8Array, at: number, method: MemberInfo): number {
  const opcode = bytes[at] as number;
  const length = LENGTHS[opcode] as number;
  if (length > 0) return at + length;
  if (opcode === Op.WIDE) return at + (bytes[at + 1] === Op.IINC ? 6 : 4);
  const operands = switchOperands(at, method);
  if (opcode === Op.TABLESWITCH)
    return operands + 12 + 4 * Math.max(0, s4(bytes, operands + 8) - s4(bytes, operands + 4) + 1);
  const pairs = s4(bytes, operands + 4);
  return pairs < 0 ? codeEnd(method) : operands + 8 + 8 * pairs;
}

/** The operands of a switch are aligned to four bytes from the start of the code. */
function switchOperands(at: number, { code }: MemberInfo): number {
  return code + ((at - code + 4) & ~3);
}

/** The table of exception handlers lies here too. */
export function codeEnd({ code, codeLength }: MemberInfo): number {
  return code + codeLength;
}

/** Where the attributes of a method's code lie. */
export function codeAttributes(bytes: Uint8Array, method: MemberInfo): number {
  return codeEnd(method) + 2 + 8 * u2(bytes, codeEnd(method));
}

const NO_TARGETS: readonly number[] = [];

/** The places that a branch or a switch can jump to. */
export function jumpTargets(bytes: Uint8Array, at: number, method: MemberInfo): readonly number[] {
  const opcode = bytes[at] as number;
  if (opcode === Op.GOTO_W) return [at + s4(bytes, at + 1)];
  if (Op.isBranch(opcode)) return [at + ((u2(bytes, at + 1) << 16) >> 16)];
  if (opcode !== Op.TABLESWITCH && opcode !== Op.LOOKUPSWITCH) return NO_TARGETS;
  const operands = switchOperands(at, method);
  const end = Math.min(nextInstruction(bytes, at, method), codeEnd(method));
  const targets = [at + s4(bytes, operands)]; // default
  for (let target = operands + 12; target < end; target += opcode === Op.TABLESWITCH ? 4 : 8)
    targets.push(at + s4(bytes, target));
  return targets;
}

/** The index of the constant that the instruction at `at` names, or 0 if it names none. */
export function constantOf(bytes: Uint8Array, at: number): number {
  const opcode = bytes[at] as number;
  if (opcode === Op.LDC) return bytes[at + 1] ?? 0;
  return Op.namesConstant(opcode) ? u2(bytes, at + 1) : 0;
}
