import { type ClassModel, type Member, memberOf, type Signature } from "../classfile/class-model.js";
import { isSameText } from "../classfile/fingerprint.js";
import { HEADER, RADIX, SEALED } from "./index-format.js";

type Words = [releases: string, flags: string, name: string, descriptor: string, ...rest: string[]];

/** After this many searches through the line of a class, reading all its members is quicker. */
const MOST_SEARCHES = 24;

/** A class of the JDK in one release, read from its line of the index as far as it is asked for. */
export class IndexedClass implements ClassModel {
  readonly flags: number;
  readonly supertypes: readonly string[];
  /** A sealed class of the JDK permits no class of a jar, so the list is empty. */
  readonly permitted: readonly string[] | undefined;
  private all: Member[] | undefined;
  /** The members that have been read, by the low half of their fingerprints. */
  private readonly read = new Map<number, Member[]>();
  private searches = 0;

  private constructor(
    readonly name: string,
    /** Each fact has a tab in front. */
    private readonly facts: string,
    private readonly releaseBit: number,
    header: Words,
  ) {
    const flags = parseInt(header[1], RADIX);
    this.flags = flags & ~SEALED;
    this.permitted = (flags & SEALED) === 0 ? undefined : [];
    this.supertypes = header[3] === "" ? [] : header.slice(3);
  }

  /** `undefined` when the release lacks the class. */
  static read(name: string, facts: string, releaseBit: number): IndexedClass | undefined {
    const header = findFact(facts, ` ${HEADER} `, releaseBit, (words) => words[2] === HEADER);
    return header && new IndexedClass(name, facts, releaseBit, header);
  }

  get members(): readonly Member[] {
    if (this.all !== undefined) return this.all;
    const facts = this.facts.split("\t").filter((fact) => holds(fact, this.releaseBit));
    return (this.all = facts.slice(1).map((fact) => this.memberIn(fact.split(" ") as Words)));
  }

  member(wanted: Signature): Member | undefined {
    const known = this.known(wanted);
    if (known !== undefined || this.all !== undefined) return known;
    if (++this.searches > MOST_SEARCHES) return this.members.find((member) => isSameText(member, wanted));
    const { name, descriptor } = wanted;
    const isWanted = (words: Words): boolean =>
      words[2] === name && words[3] === descriptor && name !== HEADER;
    const words = findFact(this.facts, ` ${name} ${descriptor}`, this.releaseBit, isWanted);
    // The index outlives a jar, and so does not keep the names that a jar makes up.
    return words && this.memberIn(words);
  }

  private known(wanted: Signature): Member | undefined {
    return this.read.get(wanted.low)?.find(({ high }) => high === wanted.high);
  }

  private memberIn([, flags, name, descriptor]: Words): Member {
    const member = memberOf(name, descriptor, parseInt(flags, RADIX));
    const known = this.known(member);
    if (known === undefined) this.read.set(member.low, [member].concat(this.read.get(member.low) ?? []));
    return known ?? member;
  }
}

/** parseInt stops at the space after the fact's first word. */
function holds(fact: string, releaseBit: number): boolean {
  return (parseInt(fact, RADIX) & releaseBit) !== 0;
}

/** The first fact with this text in it that holds in the release and is the wanted one. */
function findFact(
  facts: string,
  text: string,
  releaseBit: number,
  isWanted: (words: Words) => boolean,
): Words | undefined {
  for (let at = facts.indexOf(text); at >= 0; at = facts.indexOf(text, at + 1)) {
    const end = facts.indexOf("\t", at);
    const fact = facts.slice(facts.lastIndexOf("\t", at) + 1, end < 0 ? facts.length : end);
    const words = holds(fact, releaseBit) ? (fact.split(" ") as Words) : undefined;
    if (words !== undefined && isWanted(words)) return words;
  }
  return undefined;
}
