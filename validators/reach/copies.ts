import type { Listing } from "../classfile/code/listing.js";
import type { MemberTable } from "../classfile/member-table.js";
import type { ClassPath } from "../linking/class-path.js";
import type { LinkedClass } from "../linking/linked-class.js";
import type { Entry } from "../model/entry.js";
import type { Span } from "../model/releases.js";
import type { JavaSet } from "./java-sets.js";

/** Javas on which a class is loaded with the same supertypes. */
export interface Stretch {
  readonly type: LinkedClass;
  readonly path: ClassPath;
  readonly span: Span;
  readonly javas: JavaSet;
  // These are the graph's numbers for the class path and for the class.
  readonly pathNumber: number;
  readonly owner: number;
}

/** The part of a span from one Java up to another. Most stretches are the whole span, and then share its object. */
export function narrowed(span: Span, from: number, until: number): Span {
  return from === span.from && until >= span.until ? span : { from, until: Math.min(until, span.until) };
}

/** What a graph holds for one copy of a class. */
export class Copy {
  // These are the numbers of nodes, or 0.
  loaded = 0;
  initialized = 0;
  /** By the index of each member. */
  methods: number[] | undefined = undefined;
  stretches: readonly Stretch[] | undefined = undefined;
  // These two are set together, unless the members of the class cannot be read.
  listing: Listing | undefined = undefined;
  members: MemberTable | undefined = undefined;

  constructor(readonly entry: Entry) {}

  read(withConversions: boolean): void {
    if (this.listing !== undefined) return;
    const classFile = this.entry.readableClass();
    this.members = classFile?.readTable();
    this.listing = classFile?.listing(withConversions);
  }
}
