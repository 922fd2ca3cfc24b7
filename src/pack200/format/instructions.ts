// The forms in which instructions are sent: a code in `bc_codes`, and each operand in a band (JSR 200, 5.10).
import * as Op from "../../../validators/classfile/code/opcodes.js";
import type { BYTECODE_BANDS } from "./bands.js";
import type { Constant } from "./constants.js";
import type { Release } from "./header.js";

export type OperandBand = keyof typeof BYTECODE_BANDS;

/** What follows the opcode, or the constant if the instruction has one. */
export type Operands =
  | "none"
  | "byte"
  | "short"
  | "local"
  | "increment"
  | "branch"
  | "wideBranch"
  | "tableSwitch"
  | "lookupSwitch"
  /** The size of the arguments and a zero, which are not sent. */
  | "argumentCount"
  /** Two zeros, which are not sent. */
  | "zeros"
  | "escapedBytes"
  | "escapedConstant";

export interface Form {
  /** Its byte in `bc_codes`. */
  readonly code: number;
  /** Its opcode in the class file. */
  readonly opcode: number;
  readonly operands: Operands;
  /** The band of its constant. */
  readonly constant: OperandBand | undefined;
  /** The bytes of the constant's index in the class file. */
  readonly indexSize: number;
  /** The class whose member the constant must be: the current one, its superclass, or that of the last `new`. */
  readonly owner: "this" | "super" | "new" | undefined;
  /** Whether it also stands for an `aload_0` before it. */
  readonly afterAload0: boolean;
  readonly since: Release;
}

/** The class that has the code, and its superclass. */
export interface Owners {
  readonly this: Constant;
  readonly super: Constant | null;
}

export const ALOAD_0 = 42;
export const END_OF_CODE = 255;

const forms: (Form | undefined)[] = [];

function define(code: number, details: Partial<Form> = {}): void {
  const plain = { constant: undefined, indexSize: 2, owner: undefined, afterAload0: false };
  forms[code] = { code, opcode: code, operands: "none", ...plain, since: 5, ...details };
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

for (const code of range(Op.NOP, Op.JSR_W)) define(code);
for (const code of [Op.BIPUSH, Op.NEWARRAY]) define(code, { operands: "byte" });
define(Op.SIPUSH, { operands: "short" });
for (const code of [...range(Op.ILOAD, Op.ALOAD), ...range(Op.ISTORE, Op.ASTORE), Op.RET])
  define(code, { operands: "local" });
define(Op.IINC, { operands: "increment" });
for (const code of [...range(Op.IFEQ, Op.JSR), Op.IFNULL, Op.IFNONNULL]) define(code, { operands: "branch" });
for (const code of [Op.GOTO_W, Op.JSR_W]) define(code, { operands: "wideBranch" });
define(Op.TABLESWITCH, { operands: "tableSwitch" });
define(Op.LOOKUPSWITCH, { operands: "lookupSwitch" });
for (const code of [Op.NEW, Op.ANEWARRAY, Op.CHECKCAST, Op.INSTANCEOF])
  define(code, { constant: "bc_classref" });
define(Op.MULTIANEWARRAY, { constant: "bc_classref", operands: "byte" });
define(Op.INVOKEINTERFACE, { constant: "bc_imethodref", operands: "argumentCount" });
define(Op.INVOKEDYNAMIC, { constant: "bc_indyref", operands: "zeros", since: 7 });

// The codes from 202 up are Pack200's own. Each stands for an opcode with a certain kind of constant, or for an escape.
for (const [narrow, wide, constant, since] of [
  [Op.LDC, Op.LDC_W, "bc_stringref", 5],
  [233, 236, "bc_classref", 5],
  [234, 237, "bc_intref", 5],
  [235, 238, "bc_floatref", 5],
  [240, 241, "bc_loadablevalueref", 7],
] as const) {
  define(narrow, { opcode: Op.LDC, constant, since, indexSize: 1 });
  define(wide, { opcode: Op.LDC_W, constant, since });
}
define(Op.LDC2_W, { constant: "bc_longref" });
define(239, { opcode: Op.LDC2_W, constant: "bc_doubleref" });

for (const [offset, opcode] of range(Op.GETSTATIC, Op.INVOKESTATIC).entries()) {
  const member = opcode < Op.INVOKEVIRTUAL ? "field" : "method";
  define(opcode, { constant: `bc_${member}ref` });
  for (const [first, owner] of [
    [202, "this"],
    [216, "super"],
  ] as const) {
    define(first + offset, { opcode, owner, constant: `bc_${owner}${member}` });
    define(first + 7 + offset, { opcode, owner, constant: `bc_${owner}${member}`, afterAload0: true });
  }
}
for (const [offset, owner] of (["this", "super", "new"] as const).entries())
  define(230 + offset, { opcode: Op.INVOKESPECIAL, owner, constant: "bc_initref" });
define(242, { opcode: Op.INVOKESPECIAL, constant: "bc_imethodref", since: 8 });
define(243, { opcode: Op.INVOKESTATIC, constant: "bc_imethodref", since: 8 });
define(253, { opcode: -1, operands: "escapedConstant" });
define(254, { opcode: -1, operands: "escapedBytes" });

/** The forms by their codes. */
export const FORMS: readonly (Form | undefined)[] = forms;

/** How many bytes of padding put the operands of a switch at a multiple of four. */
export function switchPadding(bci: number): number {
  return 3 - (bci & 3);
}
