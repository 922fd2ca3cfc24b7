import { u1, u2 } from "../bytes.js";
import { type Signature, signatureOf } from "./class-model.js";
import { ClassFormatError } from "./format-error.js";
import { WRONG_CONSTANT } from "./kernel/pool.js";
import { decodeModifiedUtf8 } from "./modified-utf8.js";
import * as Tag from "./tags.js";

/** The constants of a class (JVMS 4.4), each decoded on first use. The scan has checked that they name the right kinds. */
export class ConstantPool {
  readonly count: number;
  /** For each index, its text or its signature. */
  private readonly decoded: (string | Signature | undefined)[];

  constructor(
    readonly bytes: Uint8Array,
    /** The offset of the class's access flags. */
    readonly end: number,
    /** For each index, the offset of its constant's tag, or 0 if it holds none. */
    private readonly places: Int32Array,
    /** See `Parts.ascii`. */
    private readonly ascii: string | undefined,
  ) {
    this.count = places.length;
    this.decoded = new Array<string | Signature | undefined>(this.count);
  }

  /** Whether all its texts are ASCII. */
  get isAscii(): boolean {
    return this.ascii !== undefined;
  }

  /** It is 0 for an index that holds no constant. */
  tag(index: number): number {
    const place = index < this.count ? (this.places[index] as number) : 0;
    return place === 0 ? 0 : (this.bytes[place] as number);
  }

  /** Where the constant's content starts, after its tag, which must be `tag`. */
  offset(index: number, tag: number): number {
    if (tag === 0 || this.tag(index) !== tag) throw new ClassFormatError(WRONG_CONSTANT);
    return (this.places[index] as number) + 1;
  }

  /** The first of the indexes that a constant holds, such as the class of a method. */
  first(index: number): number {
    return u2(this.bytes, (this.places[index] as number) + 1);
  }

  second(index: number): number {
    return u2(this.bytes, (this.places[index] as number) + 3);
  }

  /** The index of the text that a class, module or package constant holds. */
  nameIndex(index: number, tag: number): number {
    return u2(this.bytes, this.offset(index, tag));
  }

  name(index: number, tag: number = Tag.CLASS): string {
    return this.text(this.nameIndex(index, tag));
  }

  text(index: number): string {
    const known = index < this.count ? this.decoded[index] : undefined;
    if (typeof known === "string") return known;
    const start = this.offset(index, Tag.UTF8) + 2;
    const end = start + u2(this.bytes, start - 2);
    return (this.decoded[index] =
      this.ascii?.slice(start, end) ?? decodeModifiedUtf8(this.bytes.subarray(start, end)));
  }

  strings(): string[] {
    const strings: string[] = [];
    for (let index = 1; index < this.count; index++)
      if (this.tag(index) === Tag.STRING) strings.push(this.name(index, Tag.STRING));
    return strings;
  }

  /** The name and descriptor of a field, a method or a dynamic constant. */
  signature(index: number): Signature {
    const nameAndType = this.second(index);
    return (this.decoded[nameAndType] ??= signatureOf(
      this.text(this.first(nameAndType)),
      this.text(this.second(nameAndType)),
    )) as Signature;
  }

  descriptor(index: number): string {
    return this.text(this.second(this.second(index)));
  }

  /** How a method handle uses its member (JVMS 5.4.3.5). */
  handleKind(index: number): number {
    return u1(this.bytes, this.offset(index, Tag.METHOD_HANDLE));
  }

  /** The index of the field or method that a method handle names, or 0 if the constant is no such handle. */
  handleTarget(index: number): number {
    if (this.tag(index) !== Tag.METHOD_HANDLE) return 0;
    const member = u2(this.bytes, (this.places[index] as number) + 2);
    return Tag.isMember(this.tag(member)) ? member : 0;
  }
}
