import { JavaClassFileReader } from "java-class-tools";
import { u1, u2, u4 } from "../../bytes.js";
import { ConstantPool, Tag } from "../constant-pool.js";
import { ClassFormatError } from "../format-error.js";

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

export interface RawMember {
  readonly access_flags: number;
  readonly name_index: number;
  readonly descriptor_index: number;
  readonly attributes: readonly (RawAttribute | undefined)[];
}

/** The reader's steps. They are private to the library, which is why its version is pinned. */
interface ReaderSteps {
  buf: Cursor;
  classFile: { constant_pool: Record<number, RawConstant> };
  _readConstantPoolEntry(): RawConstant;
  _readInterfaces(count: number): number[];
  _readMemberInfoArray(count: number): RawMember[];
  _readAttributeInfoArray(count: number): (RawAttribute | undefined)[];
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

const WANTED_ATTRIBUTES = new Set([
  "ConstantValue",
  "Exceptions",
  "Synthetic",
  "NestHost",
  "NestMembers",
  "PermittedSubclasses",
  "Module",
  "ModulePackages",
  "ModuleMainClass",
]);

/**
 * A class as java-class-tools reads it. Left to itself, the library decodes every constant and attribute, which takes
 * most of its time. It also follows an attribute's content instead of its declared length, so a damaged annotation,
 * which a JVM ignores, would derail it. So it is given only the parts that we need.
 */
export class RawClass extends (JavaClassFileReader as unknown as new () => ReaderSteps) {
  readonly pool: ConstantPool;
  readonly interfaces: readonly number[];
  readonly fields: readonly RawMember[];
  readonly methods: readonly RawMember[];
  readonly attributes: readonly (RawAttribute | undefined)[];
  private readonly attributeNames = new Map<number, string>();

  /** Only for bytes that `ClassLayout` has accepted: the library allocates by counts that it does not check. */
  constructor(bytes: Uint8Array) {
    super();
    this.pool = new ConstantPool(bytes);
    this.pool.verifyTexts();
    this.classFile = { constant_pool: {} };
    const buf = (this.buf = new Cursor(bytes, this.pool.end + 6)); // interfaces_count
    this.interfaces = this._readInterfaces(buf.readUint16());
    this.fields = this._readMemberInfoArray(buf.readUint16());
    this.methods = this._readMemberInfoArray(buf.readUint16());
    this.attributes = this._readAttributeInfoArray(buf.readUint16());
  }

  override _readAttributeInfo(): RawAttribute | undefined {
    const { buf, pool } = this;
    const nameIndex = u2(pool.bytes, buf.offset);
    const end = buf.offset + 6 + u4(pool.bytes, buf.offset + 2);
    const name = this.attributeName(nameIndex);
    if (!WANTED_ATTRIBUTES.has(name)) {
      const code =
        name === "Code"
          ? { attribute_name_index: nameIndex, code_length: u4(pool.bytes, buf.offset + 10) }
          : undefined;
      buf.offset = end;
      return code;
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

  /** The name of a class, module or package constant. */
  name(index: number, tag: number = Tag.CLASS): string {
    return this.pool.text(u2(this.pool.bytes, this.pool.offset(index, tag)));
  }

  attribute<T>(name: string, owner: Pick<RawMember, "attributes"> = this): T | undefined {
    for (const found of owner.attributes)
      if (found !== undefined && this.attributeName(found.attribute_name_index) === name) return found as T;
    return undefined;
  }

  private attributeName(index: number): string {
    let name = this.attributeNames.get(index);
    if (name === undefined) this.attributeNames.set(index, (name = this.pool.text(index)));
    return name;
  }
}
