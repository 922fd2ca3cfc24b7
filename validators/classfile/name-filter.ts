import { hashOfMember, hashOfText, type Mentions } from "./scanner.js";

/** Names in internal form. */
export interface Names {
  readonly classes?: Iterable<string>;
  readonly packages?: Iterable<string>;
  /** Each is the class that a reference names, which may be a subtype of the one that declares the member, and a name. */
  readonly members?: Iterable<readonly [owner: string, name: string]>;
}

/** A table with this many bits for each name lets about one in a hundred classes through by chance. */
const BITS_PER_NAME = 8192;
const MOST_BITS = 1 << 27;

/** A set of names to hold against many classes: see `ClassFile.mayMention`. A chance hit only costs a closer look. */
export class NameFilter {
  private readonly bits: Int32Array;
  private readonly shift: number;

  constructor({ classes = [], packages = [], members = [] }: Names) {
    const hashes = [
      ...Array.from(classes, hashOfText),
      ...Array.from(packages, (name) => hashOfText(name === "" ? "" : `${name}/`)),
      ...Array.from(members, ([owner, name]) => hashOfMember(owner, name)),
    ];
    this.shift = Math.clz32(Math.min(MOST_BITS, BITS_PER_NAME * (hashes.length + 1)) - 1);
    this.bits = new Int32Array(2 ** (32 - this.shift - 5));
    for (const hash of hashes) {
      const bit = hash >>> this.shift;
      this.bits[bit >> 5] = (this.bits[bit >> 5] as number) | (1 << bit);
    }
  }

  holdsAny({ hashes, start, end }: Mentions): boolean {
    const { bits, shift } = this;
    for (let at = start; at < end; at++) {
      const bit = (hashes[at] as number) >>> shift;
      if (((bits[bit >> 5] as number) & (1 << bit)) !== 0) return true;
    }
    return false;
  }
}
