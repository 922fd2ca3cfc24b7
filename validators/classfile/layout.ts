import { u2, u4 } from "../bytes.js";
import { ConstantPool } from "./constant-pool.js";
import { ClassFormatError } from "./format-error.js";
import { type Charge, Metered } from "./metered.js";
import { scanParts } from "./scanner.js";

/** Where the parts of a class file lie (JVMS 4.1). Outside this folder, only code that edits a class's bytes needs it. */
export class ClassLayout extends Metered {
  readonly pool: ConstantPool;
  // These are the offsets of the tables of fields, of methods, and of the class's own attributes.
  readonly fields: number;
  readonly methods: number;
  readonly attributes: number;
  private readonly hasValidTexts: boolean;

  /** Throws `ClassFormatError` unless every count and length fits the bytes. */
  constructor(bytes: Uint8Array, charge?: Charge) {
    super(bytes, charge);
    const { offsets, hasValidTexts, ascii } = scanParts(bytes);
    this.pool = new ConstantPool(bytes, offsets[0] as number, offsets.subarray(4), ascii);
    this.fields = offsets[1] as number;
    this.methods = offsets[2] as number;
    this.attributes = offsets[3] as number;
    this.hasValidTexts = hasValidTexts;
  }

  verifyTexts(): void {
    if (!this.hasValidTexts) throw new ClassFormatError("a text constant is not valid modified UTF-8");
  }

  /** The offset of an attribute's content, by default among the attributes of the class itself. */
  findAttribute(name: string, table = this.attributes): number | undefined {
    const { bytes } = this;
    for (let left = u2(bytes, table), at = table + 2; left > 0; left--, at = this.attributeEnd(at + 6))
      if (this.pool.text(u2(bytes, at)) === name) return at + 6;
    return undefined;
  }

  attributeEnd(content: number): number {
    return content + u4(this.bytes, content - 4);
  }

  /** Throws unless the attribute whose content starts here has this length. */
  verifyLength(content: number, expected: number): void {
    if (u4(this.bytes, content - 4) === expected) return;
    throw new ClassFormatError(
      `its ${this.pool.text(u2(this.bytes, content - 6))} attribute has the wrong length`,
      "length",
    );
  }
}
