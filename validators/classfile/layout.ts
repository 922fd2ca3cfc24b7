import { u1, u2, u4 } from "../bytes.js";
import { cached } from "../collections.js";
import { type Signature, signatureOf } from "../model/class-shape.js";
import { ClassReader } from "./class-reader.js";
import { ClassFormatError } from "./format-error.js";
import { WRONG_CONSTANT } from "./kernel/pool.js";
import * as Tag from "./kernel/tags.js";
import { decodeModifiedUtf8 } from "./modified-utf8.js";

/** Where the parts of a class file lie (JVMS 4.1), for the few classes that are taken apart outside the kernel. */
export class ClassLayout {
  readonly pool: ConstantPool;
  // The offsets of the tables of fields, of methods, and of the class's own attributes.
  readonly fields: number;
  readonly methods: number;
  readonly attributes: number;

  /** Throws `ClassFormatError` unless every count, length and text is sound. */
  constructor(
    readonly bytes: Uint8Array,
    reader = new ClassReader(),
  ) {
    reader.load(bytes);
    reader.calls.verifyTexts();
    reader.calls.listParts();
    const parts = reader.host.result();
    this.fields = parts[1] as number;
    this.methods = parts[2] as number;
    this.attributes = parts[3] as number;
    this.pool = new ConstantPool(bytes, parts[0] as number, parts.subarray(4));
  }

  /** The offset of the content of one of the class's own attributes. */
  findAttribute(name: string): number | undefined {
    const { bytes, attributes } = this;
    for (let left = u2(bytes, attributes), at = attributes + 2; left > 0; left--, at += 6 + u4(bytes, at + 2))
      if (this.pool.text(u2(bytes, at)) === name) return at + 6;
    return undefined;
  }
}

export class ConstantPool {
  readonly count: number;
  private readonly texts = new Map<number, string>();

  constructor(
    readonly bytes: Uint8Array,
    /** The offset of the class's access flags. */
    readonly end: number,
    /** For each index, the offset of its constant's tag; 0 for an index that holds none. */
    private readonly places: Int32Array,
  ) {
    this.count = places.length;
  }

  tag(index: number): number {
    const place = this.places[index] ?? 0;
    return place === 0 ? 0 : u1(this.bytes, place);
  }

  /** Where the constant's content starts, after its tag, which must be `tag`. */
  offset(index: number, tag: number): number {
    if (tag === 0 || this.tag(index) !== tag) throw new ClassFormatError(WRONG_CONSTANT);
    return (this.places[index] as number) + 1;
  }

  /** The index of the text that a class, module or package constant holds. */
  nameIndex(index: number, tag: number): number {
    return u2(this.bytes, this.offset(index, tag));
  }

  name(index: number, tag: number = Tag.CLASS): string {
    return this.text(this.nameIndex(index, tag));
  }

  text(index: number): string {
    return cached(this.texts, index, () => {
      const start = this.offset(index, Tag.UTF8) + 2;
      return decodeModifiedUtf8(this.bytes.subarray(start, start + u2(this.bytes, start - 2)));
    });
  }

  signature(nameIndex: number, descriptorIndex: number): Signature {
    return signatureOf(this.text(nameIndex), this.text(descriptorIndex));
  }
}
