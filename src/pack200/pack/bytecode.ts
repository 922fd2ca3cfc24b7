// Takes instructions apart, into the shortest codes and the bands of their operands (JSR 200, 5.10).
import * as Op from "../../../validators/classfile/code/opcodes.js";
import { BYTECODE_BANDS, openBands } from "../format/bands.js";
import { BciNumbering } from "../format/code.js";
import { argumentSlots, type Constant, kindsOf, type PoolName } from "../format/constants.js";
import type { Release } from "../format/header.js";
import {
  ALOAD_0,
  END_OF_CODE,
  type Form,
  FORMS,
  type Owners,
  switchPadding,
} from "../format/instructions.js";
import { OutputBand } from "./band.js";
import type { ClassInput } from "./class-input.js";
import { malformed } from "./unpackable.js";

function preference({ constant, owner, afterAload0 }: Form): number {
  return (constant === "bc_initref" ? 4 : 0) + (afterAload0 ? 2 : 0) + (owner === undefined ? 0 : 1);
}

/** The forms of each opcode, the most specific first. */
const CANDIDATES = Array.from({ length: 256 }, (_, opcode) =>
  FORMS.filter((form): form is Form => form?.opcode === opcode).sort((a, b) => preference(b) - preference(a)),
);

export class Bytecode {
  readonly bands = openBands(BYTECODE_BANDS, OutputBand.open);

  /** The first version of the archive that has all the forms so far. */
  get release(): Release {
    const codes = [...new Set(this.bands.bc_codes.values as number[])];
    return Math.max(5, ...codes.map((code) => FORMS[code]?.since ?? 5)) as Release;
  }

  /** Reads the instructions of a method, which end at the offset `end`. */
  read(input: ClassInput, end: number, owners: Owners): BciNumbering {
    const { bands } = this;
    const codes = bands.bc_codes.values;
    const start = input.at;
    const starts: number[] = [];
    /** For each jump, the place of its instruction and then its distance. */
    const jumps: number[] = [];
    let created: Constant | null = null;
    let previous = -1;
    while (input.at < end) {
      const bci = input.at - start;
      starts.push(bci);
      let opcode = input.integer(1);
      const wide = opcode === Op.WIDE;
      if (wide) {
        codes.push(Op.WIDE);
        opcode = input.integer(1);
      }
      const candidates = CANDIDATES[opcode] ?? [];
      let form = candidates[0];
      let constant: Constant | undefined;
      if (form?.constant !== undefined) {
        const operand = (constant = input.constant(input.integer(form.indexSize), "All"));
        const afterAload0 = previous === ALOAD_0;
        form = candidates.find(
          (each) => (afterAload0 || !each.afterAload0) && fits(each, operand, owners, created),
        );
        if (opcode === Op.NEW) created = operand;
      }
      if (form === undefined || (wide && form.operands !== "local" && form.operands !== "increment"))
        throw malformed(`an instruction with the opcode ${opcode}`);
      if (form.afterAload0) codes.pop();
      codes.push(form.code);
      if (form.constant !== undefined)
        bands[form.constant].add(
          form.constant === "bc_classref" && constant === owners.this ? null : (constant ?? null),
        );
      if (form.operands !== "none") this.readOperands(input, form, constant, wide, bci, jumps);
      previous = opcode;
    }
    if (input.at !== end) throw malformed("the last instruction of a method");
    codes.push(END_OF_CODE);
    starts.push(end - start);
    const numbering = new BciNumbering(starts);
    for (let at = 0; at < jumps.length; at += 2) {
      const from = jumps[at] ?? 0;
      bands.bc_label.add(numbering.toNumber(from + (jumps[at + 1] ?? 0)) - numbering.toNumber(from));
    }
    return numbering;
  }

  private readOperands(
    input: ClassInput,
    { operands }: Form,
    constant: Constant | undefined,
    wide: boolean,
    bci: number,
    jumps: number[],
  ): void {
    const { bands } = this;
    switch (operands) {
      case "byte":
        return bands.bc_byte.add(input.integer(1));
      case "short":
        return bands.bc_short.add(input.integer(2));
      case "local":
      case "increment": {
        const size = wide ? 2 : 1;
        bands.bc_local.add(input.integer(size));
        if (operands === "increment") (wide ? bands.bc_short : bands.bc_byte).add(input.integer(size));
        return;
      }
      case "branch":
      case "wideBranch":
        return void jumps.push(bci, input.signed(operands === "branch" ? 2 : 4));
      case "tableSwitch":
      case "lookupSwitch":
        return this.readSwitch(input, operands === "tableSwitch", bci, jumps);
      case "argumentCount":
      case "zeros": {
        const count = operands === "zeros" ? 0 : 1 + argumentSlots((constant as Constant).second);
        if (input.integer(2) !== count << 8) throw malformed("a call");
        return;
      }
      default:
    }
  }

  private readSwitch(input: ClassInput, isTable: boolean, bci: number, jumps: number[]): void {
    const { bc_case_count, bc_case_value } = this.bands;
    const padding = input.integer(switchPadding(bci));
    jumps.push(bci, input.integer(4));
    const first = input.integer(4);
    const cases = isTable ? input.integer(4) - first + 1 : first;
    if (padding !== 0 || cases < 0) throw malformed("a switch");
    bc_case_count.add(cases);
    if (isTable) bc_case_value.add(first);
    for (let left = cases; left > 0; left--) {
      if (!isTable) bc_case_value.add(input.integer(4));
      jumps.push(bci, input.integer(4));
    }
  }
}

function fits(form: Form, constant: Constant, owners: Owners, created: Constant | null): boolean {
  const { pool, subset } = BYTECODE_BANDS[form.constant ?? "bc_codes"];
  if (constant.kind !== pool && !kindsOf(pool as PoolName).includes(constant.kind)) return false;
  if (form.owner === undefined) return true;
  const owner = form.owner === "new" ? created : owners[form.owner];
  return constant.first === owner && (subset !== "constructors" || constant.isConstructor);
}
