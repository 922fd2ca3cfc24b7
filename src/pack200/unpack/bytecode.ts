// Puts instructions together again from their codes and operands (JSR 200, 5.10).
import * as Op from "../../../validators/classfile/code/opcodes.js";
import { type Bands, BYTECODE_BANDS, openBands } from "../format/bands.js";
import { ByteWriter } from "../format/byte-writer.js";
import { BciNumbering } from "../format/code.js";
import { argumentSlots, type Constant, type Kind } from "../format/constants.js";
import { cutShort, damaged } from "../format/faults.js";
import {
  ALOAD_0,
  END_OF_CODE,
  type Form,
  FORMS,
  type OperandBand,
  type Owners,
  switchPadding,
} from "../format/instructions.js";
import type { ClassOutput } from "./class-output.js";
import type { InputBand, SegmentInput } from "./input.js";

/** A jump whose distance can be written only when the places of all instructions are known. */
interface Jump {
  readonly at: number;
  readonly size: number;
  /** The number of the instruction that jumps. */
  readonly from: number;
}

const LONGEST_CODE = 0xffff;

function formOf(code: number): Form {
  const form = FORMS[code];
  if (form === undefined) throw damaged(`an instruction has the unknown code ${code}`);
  return form;
}

export class Bytecode {
  private readonly bands: Bands<typeof BYTECODE_BANDS, InputBand>;

  /** Reads the bands for the code of `count` methods. */
  constructor(
    private readonly input: SegmentInput,
    private readonly output: ClassOutput,
    count: number,
  ) {
    const bands = (this.bands = openBands(BYTECODE_BANDS, input.open));
    const { rest } = input.data;
    let length = 0;
    for (let left = count; left > 0; left--) {
      length = rest.indexOf(END_OF_CODE, length) + 1;
      if (length === 0) throw cutShort();
    }
    const counts = this.countOperands(bands.bc_codes.read(length).values);
    for (const [name, band] of Object.entries(bands) as [OperandBand, InputBand][]) {
      if (name === "bc_escbyte") band.read(bands.bc_escsize.sum());
      else if (name !== "bc_codes" && name !== "bc_case_count") band.read(counts.get(name) ?? 0);
    }
  }

  /** Also reads the band of case counts, on which the sizes of two other bands depend. */
  private countOperands(codes: Int32Array | Uint8Array): Map<OperandBand, number> {
    const uses = new Uint32Array(256);
    let wideIncrements = 0;
    let previous = 0;
    const switches = new ByteWriter();
    for (let at = 0; at < codes.length; at++) {
      const code = codes[at] ?? 0;
      if (code === Op.TABLESWITCH || code === Op.LOOKUPSWITCH) switches.byte(code);
      uses[code] = (uses[code] ?? 0) + 1;
      if (previous === Op.WIDE && FORMS[code]?.operands === "increment") wideIncrements++;
      previous = code;
    }
    const counts = new Map<OperandBand, number>();
    const add = (count: number, ...names: OperandBand[]): void => {
      for (const name of names) counts.set(name, (counts.get(name) ?? 0) + count);
    };
    add(-wideIncrements, "bc_byte");
    add(wideIncrements, "bc_short");
    for (const [code, count] of uses.entries()) {
      if (count === 0 || code === END_OF_CODE) continue;
      const { constant, operands } = formOf(code);
      add(count, ...(OPERAND_BANDS[operands] ?? []), ...(constant === undefined ? [] : [constant]));
    }
    const caseCounts = this.bands.bc_case_count.read(counts.get("bc_case_count") ?? 0);
    add(caseCounts.sum(), "bc_label");
    for (const [at, code] of switches.view.entries())
      if (code === Op.LOOKUPSWITCH) add(caseCounts.values[at] ?? 0, "bc_case_value");
    return counts;
  }

  /** Writes the instructions of the next method. */
  write(owners: Owners): BciNumbering {
    const { bands, output } = this;
    const { body } = output;
    const start = body.length;
    const starts: number[] = [];
    const jumps: Jump[] = [];
    let created: Constant | null = null;
    let wide = false;
    for (let code = bands.bc_codes.next(); code !== END_OF_CODE; code = bands.bc_codes.next()) {
      const form = formOf(code);
      if (form.afterAload0) starts.push(body.integer(ALOAD_0, 1) - start);
      if (!wide) starts.push(body.length - start);
      if (form.opcode >= 0) body.byte(form.opcode);
      let constant: Constant | undefined;
      if (form.constant !== undefined) {
        constant = this.constantOf(
          bands[form.constant],
          form.owner === "new" ? created : owners[form.owner ?? "this"],
        );
        if (code === Op.NEW) created = constant;
        output.reference(constant, form.indexSize);
      }
      if (form.operands !== "none") this.writeOperands(form, constant, wide, starts, jumps);
      if (body.length - start > LONGEST_CODE)
        throw damaged("a method has more code than a class file allows");
      wide = code === Op.WIDE;
    }
    starts.push(body.length - start);
    const numbering = new BciNumbering(starts);
    for (const { at, size, from } of jumps)
      body.patch(at, numbering.toBci(from + bands.bc_label.next()) - numbering.toBci(from), size);
    return numbering;
  }

  private constantOf(band: InputBand, owner: Constant | null): Constant {
    const { pool, subset, nullable } = band.spec;
    if (nullable) return band.constantOrNull() ?? (owner as Constant);
    if (subset === undefined) return band.constant();
    return band.constant(this.input.pools.membersOf(owner, pool as Kind, subset === "constructors"));
  }

  private writeOperands(
    { operands }: Form,
    constant: Constant | undefined,
    wide: boolean,
    starts: readonly number[],
    jumps: Jump[],
  ): void {
    const { bands, output } = this;
    const { body } = output;
    const from = starts.length - 1;
    switch (operands) {
      case "byte":
        return body.byte(bands.bc_byte.next());
      case "short":
        return void body.integer(bands.bc_short.next(), 2);
      case "local":
      case "increment": {
        const size = wide ? 2 : 1;
        body.integer(bands.bc_local.next(), size);
        if (operands === "increment") body.integer((wide ? bands.bc_short : bands.bc_byte).next(), size);
        return;
      }
      case "branch":
      case "wideBranch": {
        const size = operands === "branch" ? 2 : 4;
        return void jumps.push({ at: body.integer(0, size), size, from });
      }
      case "tableSwitch":
      case "lookupSwitch":
        body.integer(0, switchPadding(starts[from] ?? 0));
        return this.writeSwitch(operands === "tableSwitch", from, jumps);
      case "argumentCount": {
        body.byte(1 + argumentSlots((constant as Constant).second));
        return body.byte(0);
      }
      case "zeros":
        return void body.integer(0, 2);
      case "escapedBytes":
        return body.bytes(bands.bc_escbyte.take(bands.bc_escsize.next()) as Uint8Array);
      case "escapedConstant": {
        const size = bands.bc_escrefsize.next();
        if (size < 1 || size > 4) throw damaged("an escaped constant has an impossible size");
        return output.reference(bands.bc_escref.constantOrNull(), size);
      }
      case "none":
    }
  }

  private writeSwitch(isTable: boolean, from: number, jumps: Jump[]): void {
    const { bc_case_count, bc_case_value } = this.bands;
    const { body } = this.output;
    const jump = (): unknown => jumps.push({ at: body.integer(0, 4), size: 4, from });
    const cases = bc_case_count.next();
    if (cases > LONGEST_CODE) throw damaged("a switch has more cases than a class file allows");
    jump();
    if (isTable) {
      const low = bc_case_value.next();
      body.integer(low, 4);
      body.integer(low + cases - 1, 4);
    } else body.integer(cases, 4);
    for (let left = cases; left > 0; left--) {
      if (!isTable) body.integer(bc_case_value.next(), 4);
      jump();
    }
  }
}

/** The bands that get one value from each instruction, not counting the cases of a switch. */
const OPERAND_BANDS: Readonly<Partial<Record<Form["operands"], readonly OperandBand[]>>> = {
  byte: ["bc_byte"],
  short: ["bc_short"],
  local: ["bc_local"],
  increment: ["bc_local", "bc_byte"],
  branch: ["bc_label"],
  wideBranch: ["bc_label"],
  tableSwitch: ["bc_case_count", "bc_label", "bc_case_value"],
  lookupSwitch: ["bc_case_count", "bc_label"],
  escapedBytes: ["bc_escsize"],
  escapedConstant: ["bc_escref", "bc_escrefsize"],
};
