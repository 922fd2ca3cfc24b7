import { JavaClassFileReader } from "java-class-tools";
import { cached } from "../../collections.js";
import { Tag, WRONG_CONSTANT } from "../constant-pool.js";
import { ClassFormatError } from "../format-error.js";
import { decodeModifiedUtf8, isModifiedUtf8 } from "../modified-utf8.js";

// What java-class-tools returns. Its own typings lack the module and nest attributes.

export interface RawConstant {
  readonly tag: number;
  readonly bytes?: number | readonly number[];
  readonly high_bytes?: number;
  readonly low_bytes?: number;
  readonly name_index?: number;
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

interface RawClassFile {
  readonly major_version: number;
  readonly constant_pool: readonly (RawConstant | undefined)[];
  readonly access_flags: number;
  readonly this_class: number;
  readonly super_class: number;
  readonly interfaces: readonly number[];
  readonly fields: readonly RawMember[];
  readonly methods: readonly RawMember[];
  readonly attributes: readonly (RawAttribute | undefined)[];
}

interface ReaderInternals {
  readonly buf: { offset: number; readUint16(at: number): number; readUint32(at: number): number };
  readonly classFile: Pick<RawClassFile, "constant_pool">;
  read(bytes: Uint8Array): RawClassFile;
  _readAttributeInfo(): RawAttribute | undefined;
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
 * The library decodes every attribute, and follows its content instead of its declared length. A damaged
 * annotation, which a JVM ignores, would derail it, and code and debug tables take most of its time. So this
 * reader skips what we do not need, through a method that is private to the pinned version.
 */
class SelectiveReader extends (JavaClassFileReader as unknown as new () => ReaderInternals) {
  private readonly texts = new Map<number, string>();

  text(pool: RawClassFile["constant_pool"], index: number): string {
    return cached(this.texts, index, () => {
      const constant = pool[index];
      if (constant?.tag !== Tag.UTF8) throw new ClassFormatError(WRONG_CONSTANT);
      return decodeModifiedUtf8(constant.bytes as readonly number[]);
    });
  }

  override _readAttributeInfo(): RawAttribute | undefined {
    const { buf } = this;
    const name = this.text(this.classFile.constant_pool, buf.readUint16(buf.offset));
    const end = buf.offset + 6 + buf.readUint32(buf.offset + 2);
    if (!WANTED_ATTRIBUTES.has(name)) {
      buf.offset = end;
      return undefined;
    }
    const attribute = super._readAttributeInfo();
    if (buf.offset !== end) throw new ClassFormatError(`its ${name} attribute has the wrong length`);
    return attribute;
  }
}

/** A class as java-class-tools reads it, with checked access to its constants. */
export class RawClass {
  readonly file: RawClassFile;
  private readonly reader = new SelectiveReader();

  /** Only for bytes that `ClassLayout` has accepted: the library allocates by counts that it does not check. */
  constructor(bytes: Uint8Array) {
    try {
      this.file = this.reader.read(bytes);
    } catch (error) {
      throw error instanceof ClassFormatError
        ? error
        : new ClassFormatError("a count in an attribute exceeds its bytes");
    }
    for (const constant of this.file.constant_pool) {
      if (constant?.tag === Tag.UTF8 && !isModifiedUtf8(constant.bytes as readonly number[])) {
        throw new ClassFormatError("a text constant is not valid modified UTF-8");
      }
    }
  }

  text(index: number): string {
    return this.reader.text(this.file.constant_pool, index);
  }

  /** The name of a class, module or package constant. */
  name(index: number, tag: number = Tag.CLASS): string {
    const constant = this.file.constant_pool[index];
    if (constant?.tag !== tag) throw new ClassFormatError(WRONG_CONSTANT);
    return this.text(constant.name_index ?? 0);
  }

  attribute<T>(name: string, owner: Pick<RawMember, "attributes"> = this.file): T | undefined {
    return owner.attributes.find(
      (found) => found !== undefined && this.text(found.attribute_name_index) === name,
    ) as T | undefined;
  }
}
