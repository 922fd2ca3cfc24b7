import { JavaClassFileReader } from "java-class-tools";
import { u1, u2, u4 } from "../../bytes.js";
import { ClassFormatError } from "../format-error.js";
import type { ClassLayout, ConstantPool } from "../layout.js";

// What java-class-tools returns. Its own typings lack the module and nest attributes.

export interface RawConstant {
  readonly tag: number;
  readonly bytes?: number | readonly number[];
  readonly high_bytes?: number;
  readonly low_bytes?: number;
  readonly string_index?: number;
}

export interface RawAttribute {
  readonly attribute_name_index: number;
}

export type RawAttributes = readonly (RawAttribute | undefined)[];

export interface RawMember {
  readonly access_flags: number;
  readonly name_index: number;
  readonly descriptor_index: number;
  readonly attributes: RawAttributes;
}

/** The reader's steps. They are private to the library, which is why its version is pinned. */
interface ReaderSteps {
  buf: Cursor;
  classFile: { constant_pool: Record<number, RawConstant> };
  _readConstantPoolEntry(): RawConstant;
  _readMemberInfoArray(count: number): RawMember[];
  _readAttributeInfoArray(count: number): RawAttributes;
  _readAttributeInfo(): RawAttribute | undefined;
}

/** The library reads through this instead of its own buffer, which copies the class and is slow. */
class Cursor {
  constructor(
    private readonly bytes: Uint8Array,
    public offset: number,
  ) {}

  readUint8(): number {
    return u1(this.bytes, this.take(1));
  }

  readUint16(): number {
    return u2(this.bytes, this.take(2));
  }

  readUint32(): number {
    return u4(this.bytes, this.take(4));
  }

  private take(length: number): number {
    if ((this.offset += length) > this.bytes.length)
      throw new ClassFormatError("a count in an attribute exceeds its bytes");
    return this.offset - length;
  }
}

/**
 * A class as java-class-tools reads it. Left to itself, the library decodes every constant and attribute, which takes
 * most of its time. It also follows an attribute's content instead of its declared length, so a damaged annotation,
 * which a JVM ignores, would derail it. So it is given only the parts that we need.
 */
export class RawClass extends (JavaClassFileReader as unknown as new () => ReaderSteps) {
  readonly pool: ConstantPool;

  /** It takes a layout because the library allocates by counts that it does not check. */
  constructor(
    private readonly layout: ClassLayout,
    private readonly wanted: readonly string[],
  ) {
    super();
    this.pool = layout.pool;
    this.classFile = { constant_pool: {} };
    this.buf = new Cursor(layout.bytes, 0);
  }

  /** The fields, then the methods. */
  members(): RawMember[] {
    return [this.layout.fields, this.layout.methods].flatMap((table) => {
      this.buf.offset = table;
      return this._readMemberInfoArray(this.buf.readUint16());
    });
  }

  /** Those of the class itself. */
  attributes(): RawAttributes {
    this.buf.offset = this.layout.attributes;
    return this._readAttributeInfoArray(this.buf.readUint16());
  }

  override _readAttributeInfo(): RawAttribute | undefined {
    const { buf, pool } = this;
    const nameIndex = u2(pool.bytes, buf.offset);
    const end = buf.offset + 6 + u4(pool.bytes, buf.offset + 2);
    const name = pool.text(nameIndex);
    if (!this.wanted.includes(name)) {
      buf.offset = end;
      return undefined;
    }
    this.classFile.constant_pool[nameIndex] ??= this.constant(nameIndex);
    const attribute = super._readAttributeInfo();
    if (buf.offset !== end) throw new ClassFormatError(`its ${name} attribute has the wrong length`);
    return attribute;
  }

  constant(index: number): RawConstant {
    const { buf, pool } = this;
    const resume = buf.offset;
    buf.offset = pool.offset(index, pool.tag(index)) - 1;
    const constant = this._readConstantPoolEntry();
    buf.offset = resume;
    return constant;
  }

  attribute<T>(name: string, table: RawAttributes): T | undefined {
    return table.find((found) => found && this.pool.text(found.attribute_name_index) === name) as
      T | undefined;
  }
}
