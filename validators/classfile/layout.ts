import { u2, u4 } from "../bytes.js";
import { ConstantPool, Tag } from "./constant-pool.js";
import { ClassFormatError } from "./format-error.js";

const CUT_SHORT = "it is cut short, or a count or length in it exceeds its bytes";

/** Where the parts of a class file lie (JVMS 4.1). Building it checks every count and length against the bytes. */
export class ClassLayout {
  readonly pool: ConstantPool;
  /** For each method with code, the offset of its `method_info`, then that of the Code attribute's content. */
  readonly codeOffsets: number[] = [];
  /** The offset of the class's own attribute table. */
  readonly attributes: number;
  private codeNameIndex = -1;

  constructor(readonly bytes: Uint8Array) {
    this.pool = new ConstantPool(bytes);
    this.pool.verify();
    const fields = this.pool.end + 8 + 2 * u2(bytes, this.pool.end + 6); // interfaces_count
    this.attributes = this.skipMembers(this.skipMembers(fields, false), true);
    const extra = bytes.length - this.skipAttributes(this.attributes, 0);
    if (extra > 0) throw new ClassFormatError(`it has ${extra} extra bytes at its end`);
  }

  /** The offset of an attribute's content, searched in the table at `table`. */
  findAttribute(name: string, table = this.attributes): number | undefined {
    const { bytes } = this;
    for (let left = u2(bytes, table), at = table + 2; left > 0; left--, at += 6 + u4(bytes, at + 2)) {
      if (this.pool.textIs(u2(bytes, at), name)) return at + 6;
    }
    return undefined;
  }

  private skipMembers(start: number, methods: boolean): number {
    const { bytes, pool } = this;
    if (start + 2 > bytes.length) throw new ClassFormatError(CUT_SHORT);
    let at = start + 2;
    for (let left = u2(bytes, start); left > 0; left--) {
      if (at + 8 > bytes.length) throw new ClassFormatError(CUT_SHORT);
      pool.offset(u2(bytes, at + 2), Tag.UTF8); // name_index
      pool.offset(u2(bytes, at + 4), Tag.UTF8); // descriptor_index
      at = this.skipAttributes(at + 6, methods ? at : 0);
    }
    return at;
  }

  /** `method` is the offset of the method that owns the table, or 0. */
  private skipAttributes(start: number, method: number): number {
    const { bytes, pool } = this;
    if (start + 2 > bytes.length) throw new ClassFormatError(CUT_SHORT);
    let at = start + 2;
    for (let left = u2(bytes, start); left > 0; left--) {
      const end = at + 6 + u4(bytes, at + 2);
      if (end > bytes.length) throw new ClassFormatError(CUT_SHORT);
      const nameIndex = u2(bytes, at);
      if (nameIndex !== this.codeNameIndex) {
        pool.offset(nameIndex, Tag.UTF8);
        if (method !== 0 && pool.textIs(nameIndex, "Code")) this.codeNameIndex = nameIndex;
      }
      if (method !== 0 && nameIndex === this.codeNameIndex) this.noteCode(method, at + 6, end);
      at = end;
    }
    return at;
  }

  private noteCode(method: number, start: number, end: number): void {
    const handlers = start + 8 + u4(this.bytes, start + 4); // code_length
    const attributes = handlers + 2 + 8 * u2(this.bytes, handlers);
    if (attributes + 2 > end || this.skipAttributes(attributes, 0) !== end) {
      throw new ClassFormatError("a method's Code attribute has the wrong length");
    }
    this.codeOffsets.push(method, start);
  }
}
