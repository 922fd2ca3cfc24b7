// A segment lists each nested class once. A class file gets the records that concern it (JSR 200, 5.7 and 7.2).
import { groupBy } from "../../../validators/collections.js";
import type { Constant } from "./constants.js";

export interface InnerClass {
  readonly inner: Constant;
  readonly outer: Constant | null;
  readonly name: Constant | null;
  readonly flags: number;
}

/** In the segment's list, this flag says that the outer class and the name are sent. It also stands for no flags. */
export const EXPLICIT_NESTING = 1 << 16;

export function sameRecord(a: InnerClass, b: InnerClass | undefined): boolean {
  return a.inner === b?.inner && a.outer === b.outer && a.name === b.name && a.flags === b.flags;
}

export class InnerClassTable {
  private readonly places = new Map<InnerClass, number>();
  private readonly byInner = new Map<Constant, InnerClass>();
  private readonly byOuter: ReadonlyMap<Constant | null, readonly InnerClass[]>;

  constructor(readonly records: readonly InnerClass[]) {
    for (const record of records) {
      this.places.set(record, this.places.size);
      this.byInner.set(record.inner, record);
    }
    this.byOuter = groupBy(records, ({ outer }) => outer);
  }

  find(inner: Constant): InnerClass | undefined {
    return this.byInner.get(inner);
  }

  /** The records of the members of `owner`, and of the classes in its constant pool and the classes around those. */
  relevantTo(owner: Constant, classes: Iterable<Constant>): InnerClass[] {
    const relevant = new Set<InnerClass>();
    for (const mentioned of classes) {
      let record = this.find(mentioned);
      while (record !== undefined && !relevant.has(record)) {
        relevant.add(record);
        record = record.outer === null ? undefined : this.find(record.outer);
      }
    }
    for (const member of this.byOuter.get(owner) ?? []) relevant.add(member);
    return [...relevant].sort((a, b) => (this.places.get(a) ?? 0) - (this.places.get(b) ?? 0));
  }

  /**
   * The records that are in only one of the two lists. `relevant` comes from this table.
   * JSR 200 puts those of `own` first, but unpack200 puts them last, and signatures depend on its order.
   */
  difference(own: readonly InnerClass[], relevant: readonly InnerClass[]): InnerClass[] {
    const rest = new Set(relevant);
    const added = own.filter((record) => {
      const listed = this.find(record.inner);
      return !(listed !== undefined && sameRecord(record, listed) && rest.delete(listed));
    });
    return [...rest, ...added];
  }
}
