import { u1, u2, u4 } from "../bytes.js";
import { ClassFormatError } from "./format-error.js";
import { decodeModifiedUtf8 } from "./modified-utf8.js";
import { javaOf, NEWEST_KNOWN_JAVA } from "./versions.js";

/** Constant pool tags (JVMS 4.4). */
export const Tag = {
  UTF8: 1,
  INTEGER: 3,
  FLOAT: 4,
  LONG: 5,
  DOUBLE: 6,
  CLASS: 7,
  STRING: 8,
  FIELD: 9,
  METHOD: 10,
  INTERFACE_METHOD: 11,
  NAME_AND_TYPE: 12,
  METHOD_HANDLE: 15,
  METHOD_TYPE: 16,
  DYNAMIC: 17,
  INVOKE_DYNAMIC: 18,
  MODULE: 19,
  PACKAGE: 20,
} as const;

/** By tag, the length of a constant with its tag byte. Zero for a tag that does not exist. */
const LENGTHS = Uint8Array.of(0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3);

export const WRONG_CONSTANT = "it refers to a constant that is missing or of the wrong kind";

/** The start of a class file up to the end of its constant pool, which is indexed but decoded only on demand. */
export class ConstantPool {
  readonly minor: number;
  readonly major: number;
  readonly count: number;
  /** The offset of the class's access flags. */
  readonly end: number;
  /** Where each constant's tag lies; 0 for an index that holds none. */
  private readonly offsets: number[] = [0];
  private texts: Map<number, string> | undefined;

  constructor(readonly bytes: Uint8Array) {
    if (bytes.length === 0) throw new ClassFormatError("it is empty");
    if (u4(bytes, 0) !== 0xcafebabe)
      throw new ClassFormatError("it does not start with the magic number CAFEBABE");
    this.minor = u2(bytes, 4);
    this.major = u2(bytes, 6);
    this.count = u2(bytes, 8);
    const { offsets, count } = this;
    let at = 10;
    while (offsets.length < count && at < bytes.length) {
      const tag = u1(bytes, at);
      const length = LENGTHS[tag] ?? 0;
      if (length === 0) {
        throw new ClassFormatError(
          `constant ${offsets.length} has the unknown tag ${tag}`,
          javaOf(this) > NEWEST_KNOWN_JAVA,
        );
      }
      offsets.push(at);
      if (length === 9) offsets.push(0); // a long or a double takes two indexes
      at += tag === Tag.UTF8 ? length + u2(bytes, at + 1) : length;
    }
    if (at >= bytes.length) throw new ClassFormatError("it is cut short inside its constant pool");
    this.end = at;
  }

  tag(index: number): number {
    const at = this.offsets[index] ?? 0;
    return at === 0 ? 0 : u1(this.bytes, at);
  }

  /** Where the constant's content starts, after its tag, which must be `tag`. */
  offset(index: number, tag: number): number {
    const at = this.offsets[index] ?? 0;
    if (at === 0 || this.bytes[at] !== tag) throw new ClassFormatError(WRONG_CONSTANT);
    return at + 1;
  }

  /** The first (0) or second (1) index that the constant holds. */
  part(index: number, position: 0 | 1): number {
    return u2(this.bytes, (this.offsets[index] ?? 0) + 1 + 2 * position);
  }

  /** Checks that constants point at constants of the right kind. */
  verify(): void {
    for (let index = 1; index < this.count; index++) {
      const tag = this.tag(index);
      if (tag === Tag.CLASS || tag === Tag.STRING || tag === Tag.METHOD_TYPE) {
        this.offset(this.part(index, 0), Tag.UTF8);
      } else if (tag === Tag.NAME_AND_TYPE) {
        this.offset(this.part(index, 0), Tag.UTF8);
        this.offset(this.part(index, 1), Tag.UTF8);
      } else if (isMemberTag(tag)) {
        this.offset(this.part(index, 0), Tag.CLASS);
        this.offset(this.part(index, 1), Tag.NAME_AND_TYPE);
      } else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) {
        this.offset(this.part(index, 1), Tag.NAME_AND_TYPE);
      }
    }
  }

  text(index: number): string {
    let text = (this.texts ??= new Map<number, string>()).get(index);
    if (text === undefined) {
      const start = this.offset(index, Tag.UTF8) + 2;
      text = decodeModifiedUtf8(this.bytes, start, start + u2(this.bytes, start - 2));
      this.texts.set(index, text);
    }
    return text;
  }

  /** Compares a text constant with an ASCII string, without decoding it. */
  textIs(index: number, ascii: string): boolean {
    const start = this.offset(index, Tag.UTF8) + 2;
    if (u2(this.bytes, start - 2) !== ascii.length) return false;
    for (let at = 0; at < ascii.length; at++) {
      const code = ascii.charCodeAt(at);
      if (code > 0x7f || this.bytes[start + at] !== code) return false;
    }
    return true;
  }

  classIs(index: number, ascii: string): boolean {
    return this.textIs(u2(this.bytes, this.offset(index, Tag.CLASS)), ascii);
  }

  className(index: number): string {
    return this.text(u2(this.bytes, this.offset(index, Tag.CLASS)));
  }

  /** The name and descriptor of a field, method or dynamic constant. */
  nameAndType(index: number): { name: string; descriptor: string } {
    const pair = this.offset(this.part(index, 1), Tag.NAME_AND_TYPE);
    return { name: this.text(u2(this.bytes, pair)), descriptor: this.text(u2(this.bytes, pair + 2)) };
  }
}

export function isMemberTag(tag: number): boolean {
  return tag >= Tag.FIELD && tag <= Tag.INTERFACE_METHOD;
}
