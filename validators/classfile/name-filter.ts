import { hashOfCalled, hashOfDeclared, hashOfMember, hashOfText, type Mentions } from "./scanner.js";

/** Names in internal form. */
export interface Names {
  readonly classes?: Iterable<string>;
  readonly packages?: Iterable<string>;
  /** Each is the class that a reference names, which may be a subtype of the one that declares the member, and a name. */
  readonly members?: Iterable<readonly [owner: string, name: string]>;
  /** Methods that the class itself declares, and that are neither private nor static. */
  readonly declared?: Iterable<string>;
  /** Methods that the class refers to, in whatever class. */
  readonly called?: Iterable<string>;
  /** Further names, as `hashesOf` gave them earlier. Hashing thousands of names would take a good part of a short run. */
  readonly hashes?: Iterable<number>;
}

/** A table with this many bits for each name stays in the processor's cache, and spares 99 in 100 look-ups in the set. */
const BITS_PER_NAME = 128;
const MOST_BITS = 1 << 27;
const FEW_NAMES = 16;
/** The highest bits of a hash choose a word in a summary, and two runs of lower ones a bit in that word each. */
const SUMMARY_WORD_BITS = 11;

export function hashesOf(names: Names): number[] {
  const { classes = [], packages = [], members = [], declared = [], called = [], hashes = [] } = names;
  return [
    ...hashes,
    ...Array.from(classes, hashOfText),
    ...Array.from(packages, (name) => hashOfText(name === "" ? "" : `${name}/`)),
    ...Array.from(members, ([owner, name]) => hashOfMember(owner, name)),
    ...Array.from(declared, hashOfDeclared),
    ...Array.from(called, hashOfCalled),
  ];
}

/** A set of names to hold against many classes: see `ClassFile.mayMention`. A chance hit only costs a closer look. */
export class NameFilter {
  private readonly hashes: ReadonlySet<number>;
  private readonly bits: Int32Array;
  private readonly shift: number;

  constructor(names: Names) {
    const hashes = hashesOf(names);
    this.hashes = new Set(hashes);
    this.shift = Math.clz32(Math.min(MOST_BITS, BITS_PER_NAME * (hashes.length + 1)) - 1);
    this.bits = new Int32Array(2 ** (32 - this.shift - 5));
    for (let at = 0; at < hashes.length; at++) {
      const bit = (hashes[at] as number) >>> this.shift;
      this.bits[bit >> 5] = (this.bits[bit >> 5] as number) | (1 << bit);
    }
  }

  /** It is `false` if none of the summed up classes mentions one of the names. A long list of names is not even tried. */
  mayMeet(summary: MentionSummary): boolean {
    if (this.hashes.size > FEW_NAMES) return true;
    for (const hash of this.hashes) if (summary.mayHold(hash)) return true;
    return false;
  }

  holdsAny({ hashes, start, end }: Mentions): boolean {
    const { bits, shift } = this;
    for (let at = start; at < end; at++) {
      const hash = hashes[at] as number;
      const bit = hash >>> shift;
      if (((bits[bit >> 5] as number) & (1 << bit)) !== 0 && this.hashes.has(hash)) return true;
    }
    return false;
  }
}

/** What some dozens of classes mention together, so that a search can pass over them all at once. */
export class MentionSummary {
  private readonly words = new Int32Array(1 << SUMMARY_WORD_BITS);

  add({ hashes, start, end }: Mentions): void {
    for (let at = start; at < end; at++) {
      const hash = hashes[at] as number;
      const word = hash >>> (32 - SUMMARY_WORD_BITS);
      this.words[word] = (this.words[word] as number) | bitsOf(hash);
    }
  }

  mayHold(hash: number): boolean {
    return (~(this.words[hash >>> (32 - SUMMARY_WORD_BITS)] as number) & bitsOf(hash)) === 0;
  }
}

function bitsOf(hash: number): number {
  return (1 << (hash >>> 16)) | (1 << (hash >>> 11));
}
