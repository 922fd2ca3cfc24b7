// Reads a class file from front to back, and turns the indexes in it into the constants of the segment.
import { sameBytes } from "../../../validators/bytes.js";
import { decodeModifiedUtf8, encodeModifiedUtf8 } from "../../../validators/classfile/modified-utf8.js";
import { javaOf } from "../../../validators/classfile/versions.js";
import { TUPLE_BANDS } from "../format/bands.js";
import {
  CLASS_MAGIC,
  type Constant,
  type Kind,
  KINDS,
  kindsOf,
  type PoolName,
  TAGS,
} from "../format/constants.js";
import type { Pools } from "./pools.js";
import { malformed, Unpackable } from "./unpackable.js";

const KIND_OF_TAG = new Map<number, Exclude<Kind, "Signature" | "BootstrapMethod">>();
for (const kind of KINDS)
  if (kind !== "Signature" && kind !== "BootstrapMethod") KIND_OF_TAG.set(TAGS[kind], kind);

/** The bytes after the tag of each constant but a Utf8. */
function constantSize(kind: Kind): number {
  if (kind === "Long" || kind === "Double") return 8;
  if (kind === "MethodHandle") return 3;
  return kind === "String" || kind === "Class" || kind === "MethodType" ? 2 : 4;
}

export class ClassInput {
  at = 0;
  readonly minor: number;
  readonly major: number;
  /** The Class constants that have been asked for, which are those that the unpacked class will have. */
  readonly classes: Constant[] = [];
  /** The offset of each constant's tag, by its index. */
  private readonly offsets: (number | undefined)[] = [undefined];
  private readonly texts: (string | undefined)[];
  private readonly constants: (Constant | undefined)[];
  private bootstrapOffsets: number[] | undefined;
  private readonly afterPool: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly pools: Pools,
    newestJava: number,
  ) {
    if (this.integer(4) !== (CLASS_MAGIC | 0)) throw new Unpackable("it is not a class file");
    this.minor = this.integer(2);
    this.major = this.integer(2);
    if (javaOf(this) > newestJava) throw new Unpackable(`it is for Java ${javaOf(this)}`);
    const count = this.integer(2);
    while (this.offsets.length < count) {
      this.offsets.push(this.at);
      const tag = this.integer(1);
      const kind = KIND_OF_TAG.get(tag);
      if (kind === undefined) throw new Unpackable(`Pack200 has no constants with the tag ${tag}`);
      const size = kind === "Utf8" ? this.integer(2) : constantSize(kind);
      this.at += size;
      if (kind === "Long" || kind === "Double") this.offsets.push(undefined);
    }
    this.texts = new Array<undefined>(count);
    this.constants = new Array<undefined>(count);
    this.afterPool = this.at;
  }

  get isAtEnd(): boolean {
    return this.at === this.bytes.length;
  }

  /** The next big-endian number. One of four bytes is signed. */
  integer(size: number): number {
    const value = this.integerAt(this.at, size);
    this.at += size;
    return value;
  }

  peek(size: number): number {
    return this.integerAt(this.at, size);
  }

  signed(size: number): number {
    const unused = 32 - 8 * size;
    return (this.integer(size) << unused) >> unused;
  }

  /** Reads a length of four bytes, and gives the offset at which that many bytes end. */
  end(): number {
    const length = this.integer(4);
    if (length < 0 || this.at + length > this.bytes.length) throw malformed("the length of an attribute");
    return this.at + length;
  }

  text(index: number): string {
    return (this.texts[index] ??= this.readText(index));
  }

  /** The constant whose index comes next. */
  next(pool: PoolName): Constant {
    return this.constant(this.integer(2), pool);
  }

  nextOrNull(pool: PoolName): Constant | null {
    const index = this.integer(2);
    return index === 0 ? null : this.constant(index, pool);
  }

  constant(index: number, pool: PoolName): Constant {
    if (pool === "Signature") return this.pools.signature(this.text(index));
    if (pool === "BootstrapMethod") return this.bootstrapMethod(index);
    const known = this.constants[index];
    const kind = known?.kind ?? this.kindAt(index);
    // The kind is checked first, so constants that refer to each other in a circle are never followed.
    if (kind !== pool && !kindsOf(pool).includes(kind)) throw malformed(`the constant ${index}`);
    return known ?? (this.constants[index] = this.readConstant(index));
  }

  private kindAt(index: number): Exclude<Kind, "Signature" | "BootstrapMethod"> {
    const kind = KIND_OF_TAG.get(this.bytes[this.offsets[index] ?? -1] ?? 0);
    if (kind === undefined) throw malformed(`the constant ${index}`);
    return kind;
  }

  private readText(index: number): string {
    if (this.kindAt(index) !== "Utf8") throw malformed(`the constant ${index}`);
    const start = (this.offsets[index] ?? 0) + 3;
    const bytes = this.bytes.subarray(start, start + this.integerAt(start - 2, 2));
    const text = decodeModifiedUtf8(bytes);
    if (isAscii(bytes)) return text;
    // The unpacker writes each character in its shortest form.
    if (sameBytes(encodeModifiedUtf8(text), bytes)) return text;
    throw malformed(`the text of the constant ${index}`);
  }

  private readConstant(index: number): Constant {
    const kind = this.kindAt(index);
    let at = (this.offsets[index] ?? 0) + 1;
    if (kind === "Utf8") return this.pools.utf8(this.text(index));
    if (kind === "Class") {
      const constant = this.pools.classNamed(this.text(this.integerAt(at, 2)));
      this.classes.push(constant);
      return constant;
    }
    const parts = TUPLE_BANDS[kind].map(({ pool }) => {
      const size = pool !== undefined ? 2 : kind === "MethodHandle" ? 1 : 4;
      const value = this.integerAt((at += size) - size, size);
      return pool === undefined ? value : this.constant(value, pool as PoolName);
    });
    return this.pools.tuple(kind, parts);
  }

  private bootstrapMethod(index: number): Constant {
    const resume = this.at;
    const offset = (this.bootstrapOffsets ??= this.findBootstrapMethods())[index];
    if (offset === undefined) throw malformed(`the bootstrap method ${index}`);
    this.at = offset;
    const parts = [this.next("MethodHandle")];
    for (let left = this.integer(2); left > 0; left--) parts.push(this.next("LoadableValue"));
    this.at = resume;
    return this.pools.tuple("BootstrapMethod", parts);
  }

  /** Code needs them long before the class's own attributes are reached. */
  private findBootstrapMethods(): number[] {
    this.at = this.afterPool + 6;
    this.skipList(() => (this.at += 2));
    const skipMember = (): void => {
      this.at += 6;
      this.skipList(() => {
        this.at += 2;
        this.at = this.end();
      });
    };
    this.skipList(skipMember);
    this.skipList(skipMember);
    const offsets: number[] = [];
    this.skipList(() => {
      const isWanted = this.text(this.integer(2)) === "BootstrapMethods";
      const end = this.end();
      if (isWanted)
        this.skipList(() => {
          offsets.push(this.at);
          this.at += 4 + 2 * this.integerAt(this.at + 2, 2);
        });
      this.at = end;
    });
    return offsets;
  }

  private skipList(skipItem: () => unknown): void {
    for (let left = this.integer(2); left > 0; left--) skipItem();
  }

  private integerAt(at: number, size: number): number {
    if (at + size > this.bytes.length) throw new Unpackable("it is cut short");
    let value = 0;
    for (let end = at + size; at < end; at++) value = (value << 8) | (this.bytes[at] ?? 0);
    return value;
  }
}

function isAscii(bytes: Uint8Array): boolean {
  for (const byte of bytes) if (byte === 0 || byte > 0x7f) return false;
  return true;
}
