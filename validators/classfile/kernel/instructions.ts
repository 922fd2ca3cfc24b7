import { codeEnd } from "./layout.js";
import { type Int, s4, u1 } from "./machine.js";
import * as Op from "./opcodes.js";

/** Where the instruction after the one at `at` starts. Always past `at`, whatever the bytes. */
export function nextInstruction(at: Int, code: Int): Int {
  const opcode = u1(at);
  if (opcode === Op.WIDE) return at + (u1(at + 1) === Op.IINC ? 6 : 4);
  if (opcode !== Op.TABLESWITCH && opcode !== Op.LOOKUPSWITCH) return at + fixedLength(opcode);
  const operands = switchOperands(at, code);
  const room = codeEnd(code) - at;
  if (opcode === Op.LOOKUPSWITCH) {
    const pairs = s4(operands + 4);
    return pairs < 0 || pairs > room >> 3 ? codeEnd(code) : operands + 8 + 8 * pairs;
  }
  const low = s4(operands + 4);
  const high = s4(operands + 8);
  if (high < low) return operands + 12;
  // Halved first, so that the difference cannot overflow.
  return (high >> 1) - (low >> 1) > room >> 3 ? codeEnd(code) : operands + 12 + 4 * (high - low + 1);
}

/** They are aligned to four bytes from the start of the code. */
export function switchOperands(at: Int, code: Int): Int {
  return code + ((at - code + 4) & ~3);
}

function fixedLength(opcode: Int): Int {
  if (opcode < Op.IFEQ) {
    if (opcode >= 0x10 && opcode <= 0x19) return digit("2323322222", opcode - 0x10); // bipush to aload
    if (opcode >= Op.ISTORE && opcode <= 0x3a) return 2; // the stores with an operand
    return opcode === Op.IINC ? 3 : 1;
  }
  if (opcode < Op.RET) return 3; // branches
  if (opcode < Op.GETSTATIC) return opcode === Op.RET ? 2 : 1;
  if (opcode <= Op.NEW) return opcode === Op.INVOKEINTERFACE || opcode === Op.INVOKEDYNAMIC ? 5 : 3;
  return opcode > Op.JSR_W ? 1 : digit("23113311043355", opcode - 0xbc); // newarray to jsr_w
}

export function namesConstant(opcode: Int): boolean {
  if (opcode < Op.GETSTATIC) return opcode >= Op.LDC && opcode <= Op.LDC2_W;
  return (
    opcode <= Op.NEW ||
    opcode === Op.ANEWARRAY ||
    opcode === Op.CHECKCAST ||
    opcode === Op.INSTANCEOF ||
    opcode === Op.MULTIANEWARRAY
  );
}

/**
 * For the instructions that neither make nor move a reference whose type matters: the slots that one pops, times ten,
 * and those that it pushes. It is 0 for all others.
 */
export function stackEffect(opcode: Int): Int {
  // constants
  if (opcode <= Op.LDC2_W)
    return effect("00 01 01 01 01 01 01 01 01 02 02 01 01 01 02 02 01 01 01 01 02", opcode);
  // array loads
  if (opcode < 0x4f) return effect("21 22 21 22 21 21 21 21", opcode - 0x2e);
  // array stores, pop
  if (opcode < 0x60) return effect("30 40 30 40 30 30 30 30 10 20", opcode - 0x4f);
  // add to rem
  if (opcode < 0x74) return effect("21 42", opcode & 1);
  // neg to iinc
  if (opcode < 0x85) return effect("11 22 11 22 21 32 21 32 21 32 21 42 21 42 21 42 00", opcode - 0x74);
  // conversions, comparisons
  if (opcode < Op.IFEQ)
    return effect("12 11 12 21 21 22 11 12 12 21 22 21 11 11 11 41 21 21 41 41", opcode - 0x85);
  // branches
  if (opcode < 0xbc)
    return effect("10 10 10 10 10 10 20 20 20 20 20 20 20 20 00 01 00 10 10", opcode - Op.IFEQ);
  // newarray to ifnonnull
  return effect("11 11 11 10 11 11 10 10 00 00 10 10", opcode - 0xbc);
}

function effect(table: string, index: Int): Int {
  return index < 0 || 3 * index >= table.length
    ? 0
    : 10 * digit(table, 3 * index) + digit(table, 3 * index + 1);
}

export function digit(digits: string, index: Int): Int {
  return digits.charCodeAt(index) - 0x30;
}
