import { Access } from "../classfile/class-model.js";
import type { Listing } from "../classfile/code/listing.js";
import { listCode } from "../classfile/code/read-code.js";
import { type Fingerprint, fingerprintOf } from "../classfile/fingerprint.js";
import * as F from "../classfile/kernel/format.js";
import type { MemberTable } from "../classfile/member-table.js";
import type { ClassPath } from "../linking/class-path.js";
import type { LinkedClass } from "../linking/linked-class.js";
import type { Entry } from "../model/entry.js";
import type { Span } from "../model/releases.js";
import type { JavaSet } from "./java-sets.js";
import type { Code } from "./nodes.js";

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

/** What a graph holds for one copy of a class. */
export class Copy {
  loaded: Code | undefined = undefined;
  initialized: Code | undefined = undefined;
  stretches: readonly Stretch[] | undefined = undefined;
  // These three are set together, unless the members of the class cannot be read.
  listing: Listing | undefined = undefined;
  members: MemberTable | undefined = undefined;
  private name: Fingerprint | undefined = undefined;

  constructor(readonly entry: Entry) {}

  /** The code of all methods is read at once, while the bytes of the class are in the processor's cache. */
  read(withConversions: boolean): Listing | undefined {
    if (this.listing !== undefined) return this.listing;
    this.members = this.entry.readableClass()?.readTable();
    this.name = fingerprintOf(this.entry.className);
    return (this.listing = this.members && listCode(this.members, withConversions).kept());
  }

  /** A use of an instance field that the class itself declares links, and leads to nothing. */
  isOwnField(use: number): boolean {
    const { listing, members, name } = this;
    if (listing === undefined || members === undefined || name === undefined) return false;
    const { words } = listing;
    const owner = listing.record(use, F.OWNER);
    if (words[owner + F.LOW] !== name.low || words[owner + F.HIGH] !== name.high) return false;
    const field = listing.record(use, F.SECOND);
    const index = members.indexOf(words[field + F.LOW] as number, words[field + F.HIGH] as number);
    return index >= 0 && (members.word(index, F.FLAGS) & Access.STATIC) === 0;
  }
}
