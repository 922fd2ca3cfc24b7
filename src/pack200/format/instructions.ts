// The forms in which instructions are sent: a code in `bc_codes`, and each operand in a band (JSR 200, 5.10).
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
export const TABLE_SWITCH = 170;
export const LOOKUP_SWITCH = 171;
export const NEW = 187;
export const WIDE = 196;
export const END_OF_CODE = 255;

const LDC = 18;
const LDC_W = 19;
const LDC2_W = 20;
const GETSTATIC = 178;
const INVOKEVIRTUAL = 182;
const INVOKESPECIAL = 183;
const INVOKESTATIC = 184;
const LAST_OPCODE = 201;

const forms: (Form | undefined)[] = [];

function define(code: number, details: Partial<Form> = {}): void {
  const plain = { constant: undefined, indexSize: 2, owner: undefined, afterAload0: false };
  forms[code] = { code, opcode: code, operands: "none", ...plain, since: 5, ...details };
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

for (const code of range(0, LAST_OPCODE)) define(code);
// bipush and newarray; sipush; the loads, the stores and ret; iinc.
for (const code of [16, 188]) define(code, { operands: "byte" });
define(17, { operands: "short" });
for (const code of [...range(21, 25), ...range(54, 58), 169]) define(code, { operands: "local" });
define(132, { operands: "increment" });
// From ifeq to jsr, ifnull and ifnonnull; goto_w and jsr_w.
for (const code of [...range(153, 168), 198, 199]) define(code, { operands: "branch" });
for (const code of [200, 201]) define(code, { operands: "wideBranch" });
define(TABLE_SWITCH, { operands: "tableSwitch" });
define(LOOKUP_SWITCH, { operands: "lookupSwitch" });
// new, anewarray, checkcast and instanceof; multianewarray; invokeinterface; invokedynamic.
for (const code of [NEW, 189, 192, 193]) define(code, { constant: "bc_classref" });
define(197, { constant: "bc_classref", operands: "byte" });
define(185, { constant: "bc_imethodref", operands: "argumentCount" });
define(186, { constant: "bc_indyref", operands: "zeros", since: 7 });

for (const [narrow, wide, constant, since] of [
  [LDC, LDC_W, "bc_stringref", 5],
  [233, 236, "bc_classref", 5],
  [234, 237, "bc_intref", 5],
  [235, 238, "bc_floatref", 5],
  [240, 241, "bc_loadablevalueref", 7],
] as const) {
  define(narrow, { opcode: LDC, constant, since, indexSize: 1 });
  define(wide, { opcode: LDC_W, constant, since });
}
define(LDC2_W, { constant: "bc_longref" });
define(239, { opcode: LDC2_W, constant: "bc_doubleref" });

for (const [offset, opcode] of range(GETSTATIC, INVOKESTATIC).entries()) {
  const member = opcode < INVOKEVIRTUAL ? "field" : "method";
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
  define(230 + offset, { opcode: INVOKESPECIAL, owner, constant: "bc_initref" });
define(242, { opcode: INVOKESPECIAL, constant: "bc_imethodref", since: 8 });
define(243, { opcode: INVOKESTATIC, constant: "bc_imethodref", since: 8 });
define(253, { opcode: -1, operands: "escapedConstant" });
define(254, { opcode: -1, operands: "escapedBytes" });

/** The forms by their codes. */
export const FORMS: readonly (Form | undefined)[] = forms;

/** How many bytes of padding put the operands of a switch at a multiple of four. */
export function switchPadding(bci: number): number {
  return 3 - (bci & 3);
}
