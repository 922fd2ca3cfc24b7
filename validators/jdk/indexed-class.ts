import { type ClassModel, keyOf, type Member } from "../classfile/class-model.js";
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
  private all: Map<string, Member> | undefined;
  private readonly asked = new Map<string, Member>();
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

  get members(): ReadonlyMap<string, Member> {
    if (this.all !== undefined) return this.all;
    const facts = this.facts.split("\t").filter((fact) => holds(fact, this.releaseBit));
    const members = facts.slice(1).map((fact) => memberIn(fact.split(" ") as Words));
    return (this.all = new Map(members.map((member) => [member.key, member])));
  }

  member(key: string): Member | undefined {
    const known = this.asked.get(key);
    if (known !== undefined) return known;
    if (this.all !== undefined || ++this.searches > MOST_SEARCHES) return this.members.get(key);
    const colon = key.indexOf(":");
    const [name, descriptor] = [key.slice(0, colon), key.slice(colon + 1)];
    const isWanted = (words: Words): boolean =>
      words[2] === name && words[3] === descriptor && name !== HEADER;
    const words = findFact(this.facts, ` ${name} ${descriptor}`, this.releaseBit, isWanted);
    const member = words && memberIn(words);
    // The index outlives a jar, and so does not keep the names that a jar makes up.
    if (member !== undefined) this.asked.set(member.key, member);
    return member;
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

function memberIn([, flags, name, descriptor]: Words): Member {
  return { name, descriptor, key: keyOf(name, descriptor), flags: parseInt(flags, RADIX) };
}
