import type { BciNumbering } from "../format/code.js";
import { type Constant, valueKind } from "../format/constants.js";
import { damaged } from "../format/faults.js";
import { type Body, caseOf, type Layout, MAX_NESTING } from "../format/layouts.js";
import type { ClassOutput } from "./class-output.js";
import type { InputBand, SegmentInput } from "./input.js";

/** The steps of work that entering a body counts as. Loops and calls can repeat one that takes no values. */
const BODY_STEPS = 12;

/** What an attribute belongs to. */
export interface Holder {
  /** The Descr of the field or method. */
  readonly member?: Constant;
  readonly numbering: BciNumbering;
}

/** Turns the next values of a layout's bands into the bytes of an attribute. */
export class LayoutWriter {
  constructor(
    private readonly input: SegmentInput,
    private readonly output: ClassOutput,
  ) {}

  write(layout: Layout<InputBand>, holder: Holder): void {
    this.writeBody(layout.callables[0] ?? [], layout, holder, 0);
  }

  private writeBody(body: Body<InputBand>, layout: Layout<InputBand>, holder: Holder, depth: number): void {
    if (depth > MAX_NESTING) throw damaged("an attribute is nested too deeply");
    const { meter } = this.input;
    const bytes = this.output.body;
    meter.work(BODY_STEPS + body.length);
    meter.checkClassSize(bytes.length);
    let place = 0;
    for (const element of body) {
      if (element.kind === "call") {
        this.writeBody(layout.callables[element.callee] ?? [], layout, holder, depth + 1);
      } else if (element.kind === "reference") {
        this.output.reference(this.constant(element.band, holder), element.size);
      } else if (element.kind === "bci" || element.kind === "laterBci") {
        place = element.band.next() + (element.kind === "bci" ? 0 : place);
        bytes.integer(holder.numbering.toBci(place), element.size);
      } else if (element.kind === "span") {
        const { numbering } = holder;
        bytes.integer(numbering.toBci(place + element.band.next()) - numbering.toBci(place), element.size);
      } else {
        const value = element.band.next();
        bytes.integer(value, element.size);
        if (element.kind === "union")
          this.writeBody(caseOf(element.cases, value).body, layout, holder, depth + 1);
        if (element.kind === "replication")
          for (let left = value; left > 0; left--) this.writeBody(element.body, layout, holder, depth + 1);
      }
    }
  }

  private constant(band: InputBand, { member }: Holder): Constant | null {
    if (band.spec.pool !== "FieldValue") return band.constantOrNull();
    const kind = member && valueKind(member);
    if (kind === undefined) throw damaged("a constant value belongs to no field that can have one");
    return band.constantOrNull(this.input.pools.get(kind));
  }
}
