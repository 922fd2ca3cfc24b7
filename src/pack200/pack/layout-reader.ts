import type { BciNumbering } from "../format/code.js";
import { type Constant, valueKind } from "../format/constants.js";
import { type Body, caseOf, type Field, MAX_NESTING } from "../format/layouts.js";
import type { Attribute } from "./attribute-bands.js";
import type { OutputBand } from "./band.js";
import type { ClassInput } from "./class-input.js";
import { malformed } from "./unpackable.js";

/** Takes the attribute that comes next in a class file apart, into the bands of its layout. */
export class LayoutReader {
  /** `member` is the Descr of the field or method, and `numbering` that of the code, which has the attribute. */
  constructor(
    private readonly input: ClassInput,
    private readonly attribute: Attribute,
    private readonly member?: Constant,
    private readonly numbering?: BciNumbering,
  ) {}

  read(): void {
    this.readBody(this.attribute.layout.callables[0] ?? [], 0);
  }

  private readBody(body: Body<OutputBand>, depth: number): void {
    if (depth > MAX_NESTING) this.fail();
    const { input, attribute } = this;
    let bci = 0;
    for (const element of body) {
      if (element.kind === "call") {
        if (element.backward) attribute.backwardCalls.add(element.callee);
        this.readBody(attribute.layout.callables[element.callee] ?? [], depth + 1);
        continue;
      }
      const value = element.signed ? input.signed(element.size) : input.integer(element.size);
      if (element.kind === "reference") {
        element.band.add(this.constant(value, element));
      } else if (element.kind === "bci" || element.kind === "laterBci" || element.kind === "span") {
        const numbering = this.numbering ?? this.fail();
        const base = element.kind === "bci" ? 0 : numbering.toNumber(bci);
        bci = element.kind === "span" ? bci + value : value;
        element.band.add(numbering.toNumber(bci) - base);
      } else {
        element.band.add(value);
        if (element.kind === "union") this.readBody(caseOf(element.cases, value).body, depth + 1);
        if (element.kind === "replication")
          for (let left = value; left > 0; left--) this.readBody(element.body, depth + 1);
      }
    }
  }

  private constant(index: number, { band }: Field<OutputBand>): Constant | null {
    const { pool, nullable } = band.spec;
    if (index === 0 && nullable) return null;
    const actual = pool === "FieldValue" ? this.member && valueKind(this.member) : pool;
    return this.input.constant(index, actual ?? this.fail());
  }

  private fail(): never {
    throw malformed(`the attribute ${this.attribute.definition.name}`);
  }
}
