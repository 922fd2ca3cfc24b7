import type { Member } from "../class-model.js";
import * as F from "../kernel/format.js";
import { StoredSignature } from "../member-info.js";
import { decodeModifiedUtf8 } from "../modified-utf8.js";
import { Slab } from "../slab.js";
import { MEMBER_USES, type MemberUse, type Reference, type Slot, type Use } from "./reference.js";

/** By the kernel's number for each. */
export const USES: readonly Use[] = [
  ...MEMBER_USES,
  "extends",
  "implements",
  "class",
  "new",
  "lambda",
  "convert",
];

// Classes that are read one after another name the same others. They share those strings, whose hashes are then known too.
const RECENT = 1 << 13;
const LONGEST_RECENT = 256;
const recentNames = new Array<string | undefined>(RECENT).fill(undefined);
const recentPrints = new Int32Array(2 * RECENT);

const slab = new Slab();

/**
 * The uses that the kernel has listed for some members of a class, in sections. A use is known by its place in `words`, and
 * gets an object only on demand. kernel/format.ts has the layout.
 */
export class Listing {
  constructor(
    private readonly bytes: Uint8Array,
    readonly words: Int32Array,
    private readonly base: number,
  ) {}

  /** A copy that outlasts the kernel's next answer. */
  kept(): Listing {
    const base = slab.add(this.words, this.base, this.words[this.base + F.LENGTH] as number);
    return new Listing(this.bytes, slab.words, base);
  }

  /** The first use of a section. The one before it ends there. */
  start(section: number): number {
    const { words, base } = this;
    const before = words[base + (words[base + F.FIRST_SECTION] as number) + section] as number;
    return base + (words[base + F.FIRST_USE] as number) + before;
  }

  /** One half of the fingerprint in one of a use's records. */
  half(use: number, record: number, half: number): number {
    return this.words[this.record(use, record) + half] as number;
  }

  /** The place of one of a use's records. Where it has none, the words there mean nothing. */
  private record(use: number, which: number): number {
    return this.base + (this.words[use + which] as number);
  }

  kindOf(use: number): number {
    return (this.words[use + F.HOW] as number) & F.KIND_BITS;
  }

  /** Whether it is a class literal, and not only a cast, a test or a handler. */
  isLiteral(use: number): boolean {
    return ((this.words[use + F.HOW] as number) & F.LITERAL) !== 0;
  }

  /** The string literals of a section that may name a class or a file, each as a use of the class with that name. */
  strings(section: number, from: Member | undefined): Reference[] {
    const strings: Reference[] = [];
    for (let use = this.start(section), end = this.start(section + 1); use < end; use += F.USE)
      if (this.kindOf(use) === F.STRING) strings.push({ ...this.reference(use, from), use: "class" });
    return strings;
  }

  ownerOf(use: number): string {
    return this.nameAt(this.record(use, F.OWNER));
  }

  /** Adds the references of a section to a list, and gives that. */
  addReferences(list: Reference[], section: number, from: Member | undefined): Reference[] {
    for (let use = this.start(section), end = this.start(section + 1); use < end; use += F.USE)
      if (this.kindOf(use) !== F.STRING) list.push(this.reference(use, from));
    return list;
  }

  reference(use: number, from: Member | undefined, owner = this.ownerOf(use)): Reference {
    const more = this.words[use + F.MORE] as number;
    return this.withRepeats(use, from, owner, more === 0 ? undefined : this.repeatsUpTo(more));
  }

  /** For a section that lists operands. */
  memberUses(section: number, from: Member): MemberUse[] {
    const uses: MemberUse[] = [];
    for (let use = this.start(section), end = this.start(section + 1); use < end; use += F.USE) {
      const operands = this.record(use, F.MORE);
      const given: Slot[] = [];
      for (let next = 1; next <= (this.words[operands] as number); next++)
        given.push(this.slotOf(this.words[operands + next] as number));
      uses.push(
        Object.assign(this.withRepeats(use, from, this.ownerOf(use), undefined), { given }) as MemberUse,
      );
    }
    return uses;
  }

  private withRepeats(
    use: number,
    from: Member | undefined,
    owner: string,
    repeats: number[] | undefined,
  ): Reference {
    const how = this.words[use + F.HOW] as number;
    const kind = how & F.KIND_BITS;
    const second = this.record(use, F.SECOND);
    const hasMember = kind < F.EXTENDS || kind === F.LAMBDA;
    return {
      use: USES[kind] as Use,
      owner,
      member: hasMember ? new StoredSignature(this.bytes, this.words, second) : undefined,
      to: kind === F.CONVERT ? this.nameAt(second) : undefined,
      inLambda: (how & F.IN_LAMBDA) !== 0,
      onInterface: (how & F.ON_INTERFACE) !== 0,
      from,
      offset: how >> F.OFFSET_SHIFT,
      repeats,
    };
  }

  private repeatsUpTo(last: number): number[] {
    const { words, base } = this;
    const offsets: number[] = [];
    for (let at = last; at !== 0; at = words[base + at + 1] as number)
      offsets.push(words[base + at] as number);
    return offsets.toReversed();
  }

  private slotOf(slot: number): Slot {
    if (slot < 0)
      return { kind: slot & 1 ? "class" : "string", value: this.nameAt(this.base + (-slot & ~1)) };
    if (slot <= F.DIMENSIONS) return undefined;
    const dimensions = slot & F.DIMENSIONS;
    return "[".repeat(dimensions) + this.nameAt(this.base + (slot - dimensions) / F.CLASS_SLOT);
  }

  private nameAt(record: number): string {
    const { words } = this;
    const low = words[record + F.LOW] as number;
    const high = words[record + F.HIGH] as number;
    const cell = low & (RECENT - 1);
    const recent = recentNames[cell];
    if (recent !== undefined && recentPrints[2 * cell] === low && recentPrints[2 * cell + 1] === high)
      return recent;
    const start = words[record + F.TEXT] as number;
    const length = words[record + F.TEXT_LENGTH] as number;
    const name =
      start === F.THROWABLE_TEXT
        ? F.THROWABLE
        : decodeModifiedUtf8(this.bytes.subarray(start, start + length));
    if (length > LONGEST_RECENT) return name;
    recentPrints[2 * cell] = low;
    recentPrints[2 * cell + 1] = high;
    return (recentNames[cell] = name);
  }
}
