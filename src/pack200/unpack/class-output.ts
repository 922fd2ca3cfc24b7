// The bytes of one class file. Its constant pool is made last, in the one order that JSR 200 allows (7.2),
// so that every unpacker gives the same bytes and signatures stay valid.
import { encodeModifiedUtf8 } from "../../../validators/classfile/modified-utf8.js";
import { ByteWriter } from "../format/byte-writer.js";
import { byText, CLASS_MAGIC, type Constant, type Part, TAGS } from "../format/constants.js";
import { damaged } from "../format/faults.js";
import { SIZE, type Meter } from "./meter.js";
import type { Pools } from "./pools.js";

/** Three items in lists that grow by copying. */
const REFERENCE_SIZE = 9 * SIZE.item;
/** What `Constant.local` is until the pool is numbered. */
const UNUSED = 0;
const USED = -1;
const USED_BY_ONE_BYTE = -2;

export class ClassOutput {
  /** All that follows the constant pool. */
  readonly body = new ByteWriter();
  /** The Class constants that the class needs so far. */
  classes: Constant[] = [];
  private bootstraps: Constant[] = [];
  /** All constants of the class's pool, the classes too. */
  private constants: Constant[] = [];
  private readonly head = new ByteWriter();
  /** For each reference: its constant, and the offset and size of its index. The lists are reused, so they have a count. */
  private readonly referenced: Constant[] = [];
  private readonly places: number[] = [];
  private references = 0;

  constructor(
    private readonly meter: Meter,
    private readonly pools: Pools,
  ) {}

  /** Leaves room for the index of a constant. */
  reference(constant: Constant | null, size = 2): void {
    const at = this.body.integer(0, size);
    if (constant === null || size === 0) return;
    if (constant.local === UNUSED) this.use(constant);
    if (size === 1) constant.local = USED_BY_ONE_BYTE;
    const index = this.references++;
    if (index === this.referenced.length) this.meter.hold(REFERENCE_SIZE);
    this.referenced[index] = constant;
    this.places[2 * index] = at;
    this.places[2 * index + 1] = size;
  }

  /** Writes how many items of a list follow. */
  count(count: number): number {
    this.body.integer(checked(count, "items in a list"), 2);
    return count;
  }

  bootstrapMethods(): readonly Constant[] {
    return this.bootstraps.sort((a, b) => a.order - b.order);
  }

  /** Gives the class file, and makes ready for the next. */
  finish(minor: number, major: number): Uint8Array {
    const { head, body } = this;
    const pool = this.orderedPool();
    this.bootstrapMethods().forEach((method, index) => (method.local = index));
    head.integer(CLASS_MAGIC, 4);
    head.integer(minor, 2);
    head.integer(major, 2);
    head.integer(checked(numberPool(pool), "constants"), 2);
    for (const constant of pool) this.writeConstant(constant);
    this.fillReferences();
    this.meter.output(head.length + body.length);
    this.meter.checkClassSize(head.length + body.length);
    head.bytes(body.view);
    const bytes = head.view.slice();
    for (const constant of pool) constant.local = UNUSED;
    for (const method of this.bootstraps) method.local = UNUSED;
    head.length = body.length = this.references = 0;
    this.constants = [];
    this.classes = [];
    this.bootstraps = [];
    return bytes;
  }

  private use(constant: Constant): void {
    const { tag, parts } = constant;
    constant.local = USED;
    (tag === TAGS.BootstrapMethod ? this.bootstraps : this.constants).push(constant);
    if (tag === TAGS.Class) this.classes.push(constant);
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (typeof part === "object" && part.local === UNUSED) this.use(part);
    }
  }

  /** The operands of `ldc` come first. Then come the constants that were sent, the derived texts and the derived classes. */
  private orderedPool(): Constant[] {
    const { sent } = this.pools;
    const orders: number[] = [];
    const derived: Constant[] = [];
    for (const constant of this.constants) {
      if (constant.order < 0) derived.push(constant);
      else orders.push(constant.local === USED ? constant.order : constant.order - sent.length);
    }
    const pool: Constant[] = [];
    // Sorting plain numbers is several times quicker than sorting with a function.
    for (const order of new Int32Array(orders).sort())
      pool.push(sent[order < 0 ? order + sent.length : order] as Constant);
    for (const constant of derived.sort((a, b) => a.tag - b.tag || byText(a, b))) pool.push(constant);
    return pool;
  }

  private writeConstant({ tag, parts, text }: Constant): void {
    const { head } = this;
    head.byte(tag);
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at] as Part;
      if (typeof part !== "number") head.integer(part.local, 2);
      else head.integer(part, tag === TAGS.MethodHandle ? 1 : 4);
    }
    if (tag !== TAGS.Utf8) return;
    const start = head.integer(0, 2);
    if (!head.ascii(text)) head.bytes(encodeModifiedUtf8(text));
    head.patch(start, checked(head.length - start - 2, "bytes in a text"), 2);
    this.meter.checkClassSize(head.length);
  }

  private fillReferences(): void {
    const { body, referenced, places } = this;
    for (let index = 0; index < this.references; index++) {
      const { local } = referenced[index] as Constant;
      const size = places[2 * index + 1] ?? 0;
      if (size === 1 && local > 0xff) throw damaged("a class has too many constants with one-byte indexes");
      body.patch(places[2 * index] ?? 0, local, size);
    }
  }
}

/** Gives the count that a class file states, which is one more than the last index. */
function numberPool(pool: readonly Constant[]): number {
  let index = 1;
  for (const constant of pool) {
    constant.local = index;
    index += constant.tag === TAGS.Long || constant.tag === TAGS.Double ? 2 : 1;
  }
  return index;
}

function checked(count: number, what: string): number {
  if (count > 0xffff) throw damaged(`a class has more ${what} than a class file allows`);
  return count;
}
