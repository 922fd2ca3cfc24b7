import { u2, u4 } from "../../../validators/bytes.js";
import { ClassFormatError } from "../../../validators/classfile/format-error.js";
import * as Tag from "../../../validators/classfile/tags.js";
import type { ConstantPool } from "../../../validators/classfile/constant-pool.js";
import { ClassLayout } from "../../../validators/classfile/layout.js";
import { encodeModifiedUtf8 } from "../../../validators/classfile/modified-utf8.js";
import { cached } from "../../../validators/collections.js";

/** What `jar` records in a module descriptor. Names are in internal form. What is absent stays as it is. */
export interface ModuleFacts {
  readonly packages?: readonly string[];
  readonly mainClass?: string;
  readonly version?: string;
}

const LARGEST_U2 = 0xffff;

/**
 * Sets the ModulePackages and ModuleMainClass attributes and the module's version (JVMS 4.7.25 to 4.7.27). New
 * constants go to the end of the pool, so every other attribute stays valid without being understood.
 */
export function rewriteDescriptor(bytes: Uint8Array, { packages, mainClass, version }: ModuleFacts): Buffer {
  const layout = new ClassLayout(bytes);
  const pool = new GrowingPool(layout.pool);
  const attributes = attributesOf(layout);
  const find = (name: string): Attribute | undefined =>
    attributes.find(({ nameIndex }) => layout.pool.count > nameIndex && layout.pool.text(nameIndex) === name);
  const set = (name: string, words: readonly number[]): void => {
    const present = find(name);
    if (present === undefined) attributes.push({ nameIndex: pool.text(name), content: wordBytes(words) });
    else present.content = wordBytes(words);
  };

  const module = find("Module");
  if (module === undefined || module.content.length < 6)
    throw new ClassFormatError("it has no Module attribute");
  if (version !== undefined) module.content.writeUInt16BE(pool.text(version), 4); // module_version_index
  if (packages !== undefined)
    set("ModulePackages", [packages.length, ...packages.map((name) => pool.named(Tag.PACKAGE, name))]);
  if (mainClass !== undefined) set("ModuleMainClass", [pool.named(Tag.CLASS, mainClass)]);

  return Buffer.concat([
    bytes.subarray(0, 8),
    wordBytes([pool.count]),
    bytes.subarray(10, layout.pool.end),
    ...pool.added,
    bytes.subarray(layout.pool.end, layout.attributes),
    wordBytes([attributes.length]),
    ...attributes.flatMap(({ nameIndex, content }) => [
      wordBytes([nameIndex, content.length >>> 16, content.length & LARGEST_U2]),
      content,
    ]),
  ]);
}

interface Attribute {
  readonly nameIndex: number;
  content: Buffer;
}

function attributesOf({ bytes, attributes: table }: ClassLayout): Attribute[] {
  let at = table + 2;
  return Array.from({ length: u2(bytes, table) }, () => {
    const start = at;
    at += 6 + u4(bytes, start + 2);
    return { nameIndex: u2(bytes, start), content: Buffer.from(bytes.subarray(start + 6, at)) };
  });
}

function wordBytes(words: readonly number[]): Buffer {
  if (words.some((word) => word > LARGEST_U2))
    throw new ClassFormatError("it would outgrow the class file format");
  return Buffer.from(words.flatMap((word) => [word >> 8, word & 0xff]));
}

class GrowingPool {
  readonly added: Buffer[] = [];
  count: number;
  /** By tag and then text, or by tag and then the index of the text. */
  private readonly indexes = new Map<string, number>();

  constructor(pool: ConstantPool) {
    this.count = pool.count;
    for (let index = pool.count - 1; index > 0; index--) {
      const tag = pool.tag(index);
      if (tag === Tag.UTF8) this.indexes.set(`${tag} ${pool.text(index)}`, index);
      else if (tag === Tag.CLASS || tag === Tag.PACKAGE)
        this.indexes.set(`${tag} ${pool.nameIndex(index, tag)}`, index);
    }
  }

  text(text: string): number {
    const encoded = encodeModifiedUtf8(text);
    return this.constant(Tag.UTF8, text, Buffer.concat([wordBytes([encoded.length]), encoded]));
  }

  named(tag: number, name: string): number {
    const nameIndex = this.text(name);
    return this.constant(tag, nameIndex, wordBytes([nameIndex]));
  }

  private constant(tag: number, key: string | number, content: Buffer): number {
    return cached(this.indexes, `${tag} ${key}`, () => {
      this.added.push(Buffer.concat([Buffer.of(tag), content]));
      return this.count++;
    });
  }
}
