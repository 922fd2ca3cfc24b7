import type { Fingerprint } from "./fingerprint.js";
import { kernel, type KernelHost } from "./kernel-host.js";
import * as F from "./kernel/format.js";
import { MemberInfo } from "./member-info.js";
import { type Charge, Metered } from "./metered.js";
import { Slab } from "./slab.js";

// One table that is kept holds its whole slab in memory.
const keptSlab = new Slab();
const passingSlab = new Slab();

/** The fields and then the methods of a class (JVMS 4.5, 4.6). Each gets its object when it is first asked for. */
export class MemberTable extends Metered {
  readonly count: number;
  private readonly words: Int32Array;
  private readonly base: number;
  private readonly made: (MemberInfo | undefined)[];
  private isComplete = false;

  constructor(
    bytes: Uint8Array,
    charge?: Charge,
    readonly host: KernelHost = kernel(),
    isKept = false,
  ) {
    super(bytes, charge);
    host.begin(this);
    const answer = host.calls.listMembers() >> 2;
    const slab = isKept ? keptSlab : passingSlab;
    this.base = slab.add(host.words, answer, host.words[answer + F.LENGTH] as number);
    this.words = slab.words;
    this.count = this.words[this.base + F.MEMBER_COUNT] as number;
    this.made = new Array<MemberInfo | undefined>(this.count);
  }

  get all(): readonly MemberInfo[] {
    for (let index = 0; !this.isComplete && index < this.count; index++) this.at(index);
    this.isComplete = true;
    return this.made as MemberInfo[];
  }

  /** The first member that has the name and the descriptor of an earlier one. */
  get repeated(): MemberInfo | undefined {
    const index = this.words[this.base + F.REPEATED_MEMBER] as number;
    return index < 0 ? undefined : this.at(index);
  }

  at(index: number): MemberInfo {
    return (this.made[index] ??= new MemberInfo(this.bytes, this.words, this.placeOf(index), index));
  }

  find({ low, high }: Fingerprint): MemberInfo | undefined {
    const { words } = this;
    const cells = this.placeOf(this.count);
    const mask = words[this.base + F.INDEX_MASK] as number;
    for (let cell = low & mask; ; cell = (cell + 1) & mask) {
      const index = (words[cells + cell] as number) - 1;
      if (index < 0) return undefined;
      const at = this.placeOf(index);
      if (words[at + F.LOW] === low && words[at + F.HIGH] === high) return this.at(index);
    }
  }

  /** One of the words that kernel/format.ts lists for a member. */
  word(index: number, which: number): number {
    return this.words[this.placeOf(index) + which] as number;
  }

  private placeOf(index: number): number {
    return this.base + F.FIRST_MEMBER + F.MEMBER * index;
  }
}
