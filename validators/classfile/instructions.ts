import { u1, u2, u4 } from "../bytes.js";
import { type Member, memberOf } from "../model/class-shape.js";
import type { ClassLayout } from "./layout.js";

/** The opcodes that use a constant, or whose length varies (JVMS 6.5). */
export const Op = {
  LDC: 0x12,
  LDC_W: 0x13,
  LDC2_W: 0x14,
  IINC: 0x84,
  TABLESWITCH: 0xaa,
  LOOKUPSWITCH: 0xab,
  GETSTATIC: 0xb2,
  PUTSTATIC: 0xb3,
  GETFIELD: 0xb4,
  PUTFIELD: 0xb5,
  INVOKEVIRTUAL: 0xb6,
  INVOKESPECIAL: 0xb7,
  INVOKESTATIC: 0xb8,
  INVOKEINTERFACE: 0xb9,
  INVOKEDYNAMIC: 0xba,
  NEW: 0xbb,
  ANEWARRAY: 0xbd,
  ATHROW: 0xbf,
  CHECKCAST: 0xc0,
  INSTANCEOF: 0xc1,
  WIDE: 0xc4,
  MULTIANEWARRAY: 0xc5,
} as const;

const LENGTHS = new Uint8Array(256).fill(1);
for (const [length, first, last] of [
  [2, 0x10, 0x10], // bipush
  [3, 0x11, 0x14], // sipush, ldc_w, ldc2_w
  [2, 0x12, 0x12], // ldc
  [2, 0x15, 0x19], // loads
  [2, 0x36, 0x3a], // stores
  [3, 0x84, 0x84], // iinc
  [3, 0x99, 0xa8], // branches
  [2, 0xa9, 0xa9], // ret
  [3, 0xb2, 0xbd], // fields, calls, new, anewarray
  [5, 0xb9, 0xba], // invokeinterface, invokedynamic
  [2, 0xbc, 0xbc], // newarray
  [3, 0xc0, 0xc1], // checkcast, instanceof
  [4, 0xc5, 0xc5], // multianewarray
  [3, 0xc6, 0xc7], // ifnull, ifnonnull
  [5, 0xc8, 0xc9], // goto_w, jsr_w
] as const) {
  LENGTHS.fill(length, first, last + 1);
}

export interface Handler {
  /** The protected instructions, as offsets in the class file. */
  readonly start: number;
  readonly end: number;
  /** 0 for a `finally`. */
  readonly catchIndex: number;
}

/** A method with its Code attribute (JVMS 4.7.3). All offsets are in the class file. */
export interface MethodBody {
  readonly method: Member;
  readonly start: number;
  readonly end: number;
  readonly handlers: readonly Handler[];
  /** The Code attribute's own attribute table. */
  readonly attributes: number;
}

export function methodBodies({ bytes, pool, codeOffsets }: ClassLayout): MethodBody[] {
  const bodies: MethodBody[] = [];
  for (let next = 0; next < codeOffsets.length; next += 2) {
    const info = codeOffsets[next] ?? 0;
    const start = (codeOffsets[next + 1] ?? 0) + 8;
    const end = start + u4(bytes, start - 4);
    const attributes = end + 2 + 8 * u2(bytes, end);
    const handlers: Handler[] = [];
    for (let at = end + 2; at < attributes; at += 8) {
      handlers.push({
        start: start + u2(bytes, at),
        end: start + u2(bytes, at + 2),
        catchIndex: u2(bytes, at + 6),
      });
    }
    const method = memberOf(pool.signature(u2(bytes, info + 2), u2(bytes, info + 4)), u2(bytes, info));
    bodies.push({ method, start, end, handlers, attributes });
  }
  return bodies;
}

/** Where the instruction after the one at `at` starts. Always past `at`, whatever the bytes. */
export function nextInstruction(bytes: Uint8Array, at: number, codeStart: number): number {
  const opcode = u1(bytes, at);
  if (opcode === Op.WIDE) return at + (bytes[at + 1] === Op.IINC ? 6 : 4);
  if (opcode !== Op.TABLESWITCH && opcode !== Op.LOOKUPSWITCH) return at + (LENGTHS[opcode] ?? 1);
  const operands = switchOperands(at, codeStart);
  if (opcode === Op.LOOKUPSWITCH) return operands + 8 + 8 * u4(bytes, operands + 4);
  return operands + 12 + 4 * Math.max(0, (u4(bytes, operands + 8) | 0) - (u4(bytes, operands + 4) | 0) + 1);
}

/** A switch's operands are aligned to four bytes from the start of the code. */
function switchOperands(at: number, codeStart: number): number {
  return codeStart + ((at - codeStart + 4) & ~3);
}

/** By opcode, the length of an instruction that names no constant and has a fixed length; else 0. */
const PLAIN_LENGTHS = LENGTHS.slice()
  .fill(0, Op.LDC, Op.LDC2_W + 1)
  .fill(0, Op.TABLESWITCH, Op.LOOKUPSWITCH + 1)
  .fill(0, Op.GETSTATIC, Op.NEW + 1)
  .fill(0, Op.ANEWARRAY, Op.ANEWARRAY + 1)
  .fill(0, Op.CHECKCAST, Op.INSTANCEOF + 1)
  .fill(0, Op.WIDE, Op.MULTIANEWARRAY + 1);

/** The first instruction from `from` on that names a constant, or else an offset at or past the body's end. */
export function nextWithConstant(bytes: Uint8Array, from: number, { start, end }: MethodBody): number {
  let at = from;
  while (at < end) {
    const opcode = bytes[at] as number;
    const length = PLAIN_LENGTHS[opcode] as number;
    if (length > 0) at += length;
    else if (opcode === Op.WIDE || opcode === Op.TABLESWITCH || opcode === Op.LOOKUPSWITCH)
      at = nextInstruction(bytes, at, start);
    else break;
  }
  return at;
}
