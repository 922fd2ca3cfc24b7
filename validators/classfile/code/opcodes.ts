import type { Int } from "../kernel/machine.js";

// The opcodes that we tell apart (JVMS 6.5).

export const NOP = 0x00;
export const ACONST_NULL = 0x01;
export const BIPUSH = 0x10;
export const SIPUSH = 0x11;
export const LDC = 0x12;
export const LDC_W = 0x13;
export const LDC2_W = 0x14;
export const ILOAD = 0x15;
export const ALOAD = 0x19;
export const ILOAD_0 = 0x1a;
export const ALOAD_0 = 0x2a;
export const IALOAD = 0x2e;
export const AALOAD = 0x32;
export const ISTORE = 0x36;
export const ASTORE = 0x3a;
export const ISTORE_0 = 0x3b;
export const ASTORE_0 = 0x4b;
export const IASTORE = 0x4f;
export const POP = 0x57;
export const DUP = 0x59;
export const SWAP = 0x5f;
export const IINC = 0x84;
export const IFEQ = 0x99;
export const IF_ICMPEQ = 0x9f;
export const IF_ICMPLE = 0xa4;
export const IF_ACMPEQ = 0xa5;
export const GOTO = 0xa7;
export const JSR = 0xa8;
export const RET = 0xa9;
export const TABLESWITCH = 0xaa;
export const LOOKUPSWITCH = 0xab;
export const IRETURN = 0xac;
export const ARETURN = 0xb0;
export const RETURN = 0xb1;
export const GETSTATIC = 0xb2;
export const PUTSTATIC = 0xb3;
export const GETFIELD = 0xb4;
export const PUTFIELD = 0xb5;
export const INVOKEVIRTUAL = 0xb6;
export const INVOKESPECIAL = 0xb7;
export const INVOKESTATIC = 0xb8;
export const INVOKEINTERFACE = 0xb9;
export const INVOKEDYNAMIC = 0xba;
export const NEW = 0xbb;
export const NEWARRAY = 0xbc;
export const ANEWARRAY = 0xbd;
export const ARRAYLENGTH = 0xbe;
export const ATHROW = 0xbf;
export const CHECKCAST = 0xc0;
export const INSTANCEOF = 0xc1;
export const WIDE = 0xc4;
export const MULTIANEWARRAY = 0xc5;
export const IFNULL = 0xc6;
export const IFNONNULL = 0xc7;
export const GOTO_W = 0xc8;
export const JSR_W = 0xc9;

/** Whether the index of a constant follows in two bytes. */
export function namesConstant(opcode: Int): boolean {
  if (opcode < GETSTATIC) return opcode > LDC && opcode <= LDC2_W;
  return (
    opcode <= NEW ||
    opcode === ANEWARRAY ||
    opcode === CHECKCAST ||
    opcode === INSTANCEOF ||
    opcode === MULTIANEWARRAY
  );
}

/** `goto`, `ret`, the switches, the returns and `athrow` are not followed by the next instruction. */
export function endsFlow(opcode: Int): boolean {
  return (opcode >= GOTO && opcode <= RETURN) || opcode === ATHROW || opcode === GOTO_W;
}

/** Whether two bytes follow that tell where it may jump to. */
export function isBranch(opcode: Int): boolean {
  return (opcode >= IFEQ && opcode <= GOTO) || opcode === IFNULL || opcode === IFNONNULL;
}
