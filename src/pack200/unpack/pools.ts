import { Constant, groupByClass, type Kind, kindsOf, type Part, type PoolName } from "../format/constants.js";
import { SIZE, type Meter } from "./meter.js";

/** V8 hashes a longer string by its length alone, and so compares it with every other key of that length. */
const LONGEST_HASHED = 16_383;

/** The constants of a segment: those that it sends, and the names that the unpacker derives. */
export class Pools {
  /** The constants by their `order`. */
  readonly sent: Constant[] = [];
  private readonly pools = new Map<PoolName, Constant[]>();
  private readonly texts = new Map<string, Constant>();
  private readonly classes = new Map<Constant, Constant>();
  private readonly subsets = new Map<string, Map<Constant, Constant[]>>();
  private readonly longTexts = new Map<number, number>();

  constructor(private readonly meter: Meter) {}

  /** Reads the pool of one kind, by calling `next` for each constant. */
  fill(kind: Kind, count: number, next: (index: number) => Constant): void {
    this.meter.hold(count * SIZE.record);
    const pool = [];
    for (let index = 0; index < count; index++) {
      const constant = next(index);
      if (constant.order < 0) constant.order = this.sent.push(constant) - 1;
      pool.push(constant);
    }
    this.pools.set(kind, pool);
  }

  get(name: PoolName): readonly Constant[] {
    let pool = this.pools.get(name);
    if (pool === undefined) this.pools.set(name, (pool = kindsOf(name).flatMap((kind) => this.get(kind))));
    return pool;
  }

  /** A Signature is a Utf8 in the class file, so both share the one constant with this spelling. */
  utf8(text: string): Constant {
    const rivals = text.length > LONGEST_HASHED ? (this.longTexts.get(text.length) ?? 0) + 1 : 0;
    if (rivals > 0) this.meter.work(rivals * text.length);
    let constant = this.texts.get(text);
    if (constant === undefined) {
      this.meter.hold(text.length);
      this.texts.set(text, (constant = new Constant("Utf8", NO_PARTS, text)));
      if (rivals > 0) this.longTexts.set(text.length, rivals);
    }
    return constant;
  }

  classNamed(name: Constant): Constant {
    let constant = this.classes.get(name);
    if (constant === undefined) this.classes.set(name, (constant = new Constant("Class", [name], name.text)));
    return constant;
  }

  /** The fields, methods or constructors of one class. */
  membersOf(owner: Constant | null, kind: Kind, onlyConstructors: boolean): readonly Constant[] {
    const key = onlyConstructors ? "constructors" : kind;
    let groups = this.subsets.get(key);
    if (groups === undefined) {
      groups = groupByClass(this.get(kind).filter((member) => !onlyConstructors || member.isConstructor));
      this.subsets.set(key, groups);
    }
    return (owner && groups.get(owner)) ?? [];
  }
}

const NO_PARTS: readonly Part[] = [];
