import { u2, u4 } from "../bytes.js";
import type { Signature } from "../model/class-shape.js";
import { ClassFormatError } from "./format-error.js";
import { isModifiedUtf8 } from "./modified-utf8.js";
import { sharedSignature, sharedText, spells } from "./shared-texts.js";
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

/** By tag, the tags that the constant's first and second index must point at; zero for no demand. */
const FIRST_TARGETS = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 1, 1, 7, 7, 7, 1, 0, 0, 0, 1, 0, 0, 0, 0);
const SECOND_TARGETS = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 12, 12, 12, 1, 0, 0, 0, 0, 12, 12, 0, 0);

export const WRONG_CONSTANT = "it refers to a constant that is missing or of the wrong kind";

/** The start of a class file up to the end of its constant pool, which is indexed but decoded only on demand. */
export class ConstantPool {
  readonly minor: number;
  readonly major: number;
  readonly count: number;
  /** The offset of the class's access flags. */
  readonly end: number;
  /** For each index, where the constant's content lies, times 32, plus its tag; 0 for an index that holds none. */
  private readonly places: number[];

  constructor(readonly bytes: Uint8Array) {
    if (bytes.length === 0) throw new ClassFormatError("it is empty");
    if (u4(bytes, 0) !== 0xcafebabe)
      throw new ClassFormatError("it does not start with the magic number CAFEBABE");
    this.minor = u2(bytes, 4);
    this.major = u2(bytes, 6);
    this.count = u2(bytes, 8);
    // No constant is shorter than three bytes, so a count that lies reserves nothing.
    this.places = new Array<number>(Math.min(this.count, bytes.length) + 1).fill(0);
    this.end = this.index();
    if (this.end >= bytes.length) throw new ClassFormatError("it is cut short inside its constant pool");
  }

  tag(index: number): number {
    return (this.places[index] ?? 0) & 31;
  }

  /** Where the constant's content starts, after its tag, which must be `tag`. */
  offset(index: number, tag: number): number {
    const place = this.places[index] ?? 0;
    if (place === 0 || (place & 31) !== tag) throw new ClassFormatError(WRONG_CONSTANT);
    return (place - tag) / 32;
  }

  /** The first (0) or second (1) index that the constant holds. */
  part(index: number, position: 0 | 1): number {
    return u2(this.bytes, Math.floor((this.places[index] ?? 0) / 32) + 2 * position);
  }

  // The loops over all constants run for every class, mostly before they are compiled. So they call nothing.

  private index(): number {
    const { bytes, places, count } = this;
    const last = bytes.length - 3;
    let at = 10;
    for (let index = 1; index < count; index++) {
      if (at > last) return bytes.length;
      const tag = bytes[at] as number;
      places[index] = (at + 1) * 32 + (tag & 31);
      if (tag === 1) at += 3 + (((bytes[at + 1] as number) << 8) | (bytes[at + 2] as number));
      else {
        const length = LENGTHS[tag] ?? 0;
        if (length === 0)
          throw new ClassFormatError(
            `constant ${index} has the unknown tag ${tag}`,
            javaOf(this) > NEWEST_KNOWN_JAVA,
          );
        if (length === 9) index++; // a long or a double takes two indexes
        at += length;
      }
    }
    return at;
  }

  /** Checks that constants point at constants of the right kind. */
  verify(): void {
    const { bytes, places, count } = this;
    for (let index = 1; index < count; index++) {
      const place = places[index] as number;
      if ((place & 31) < 7) continue;
      const at = (place - (place & 31)) / 32;
      const first = FIRST_TARGETS[place & 31];
      const second = SECOND_TARGETS[place & 31];
      if (
        (first !== 0 &&
          ((places[((bytes[at] as number) << 8) | (bytes[at + 1] as number)] ?? 0) & 31) !== first) ||
        (second !== 0 &&
          ((places[((bytes[at + 2] as number) << 8) | (bytes[at + 3] as number)] ?? 0) & 31) !== second)
      )
        throw new ClassFormatError(WRONG_CONSTANT);
    }
  }

  /** `tags` has the bit of each wanted tag. */
  indexesOf(tags: number): number[] {
    const { places, count } = this;
    const indexes: number[] = [];
    for (let index = 1; index < count; index++)
      if ((tags >>> ((places[index] as number) & 31)) & 1) indexes.push(index);
    return indexes;
  }

  verifyTexts(): void {
    const { bytes, places, count } = this;
    for (let index = 1; index < count; index++) {
      const place = places[index] as number;
      if ((place & 31) !== 1) continue;
      const start = (place - 1) / 32 + 2;
      if (
        !isModifiedUtf8(
          bytes,
          start,
          start + (((bytes[start - 2] as number) << 8) | (bytes[start - 1] as number)),
        )
      )
        throw new ClassFormatError("a text constant is not valid modified UTF-8");
    }
  }

  text(index: number): string {
    return sharedText(this.bytes, this.offset(index, Tag.UTF8));
  }

  /** Compares a text constant with an ASCII string, without decoding it. */
  textIs(index: number, ascii: string): boolean {
    return spells(this.bytes, this.offset(index, Tag.UTF8), ascii);
  }

  signature(nameIndex: number, descriptorIndex: number): Signature {
    return sharedSignature(
      this.bytes,
      this.offset(nameIndex, Tag.UTF8),
      this.offset(descriptorIndex, Tag.UTF8),
    );
  }

  classIs(index: number, ascii: string): boolean {
    return this.textIs(u2(this.bytes, this.offset(index, Tag.CLASS)), ascii);
  }

  className(index: number): string {
    return this.text(u2(this.bytes, this.offset(index, Tag.CLASS)));
  }

  /** The name and descriptor of a field, method or dynamic constant. */
  nameAndType(index: number): Signature {
    const pair = this.offset(this.part(index, 1), Tag.NAME_AND_TYPE);
    return this.signature(u2(this.bytes, pair), u2(this.bytes, pair + 2));
  }
}

export function isMemberTag(tag: number): boolean {
  return tag >= Tag.FIELD && tag <= Tag.INTERFACE_METHOD;
}
