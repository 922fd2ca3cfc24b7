import { type Member, memberOf, type Signature } from "../model/class-shape.js";
import type { ClassReader } from "./class-reader.js";
import { NO_MEMBER } from "./kernel/declarations.js";

const NO_NEST: ReadonlySet<string> = new Set();

/** A field or method, in numbers. */
export interface Declaration {
  /** That of its signature. */
  readonly symbol: number;
  readonly flags: number;
  /** Equal for members that throw the same list of exceptions and have the same constant. */
  readonly details: number;
  /** In bytes; 0 for a field, and for a method without a body. */
  readonly codeLength: number;
}

/**
 * What a class declares, without decoding a member's name. That is enough to link against the class, and to see whether
 * two copies differ at all.
 */
export class Declarations {
  readonly nestHost: string | undefined;
  readonly nestMembers: ReadonlySet<string>;
  /** `undefined` unless the class is sealed. */
  readonly permitted: readonly string[] | undefined;
  /** Where the kernel looks up the members. */
  readonly table: number;
  private readonly memberList: number;
  private readonly codeLengths: number;

  /** Of the class that is loaded. Throws `ClassFormatError` for what would stop the full parse of its members. */
  constructor(private readonly reader: ClassReader) {
    reader.calls.readDeclarations();
    const { words, resultStart: at } = reader.host;
    this.table = words[at] as number;
    this.memberList = words[at + 1] as number;
    this.codeLengths = words[at + 2] as number;
    this.nestHost = words[at + 3] === 0 ? undefined : reader.text(words[at + 3] as number);
    this.nestMembers = words[at + 4] === 0 ? NO_NEST : new Set(this.names(words[at + 4] as number));
    this.permitted = words[at + 5] === 0 ? undefined : this.names(words[at + 5] as number);
  }

  get count(): number {
    return this.reader.host.sizeOf(this.codeLengths) / 4;
  }

  /** Those of the member with this signature; `undefined` if the class does not declare it. */
  flagsOf(symbol: number): number | undefined {
    const flags = this.reader.calls.flagsIn(this.table, symbol);
    return flags === NO_MEMBER ? undefined : flags;
  }

  member(wanted: Signature): Member | undefined {
    const flags = this.flagsOf(this.reader.symbolOfSignature(wanted));
    return flags === undefined ? undefined : memberOf(wanted, flags);
  }

  /** The fields, then the methods. */
  list(): Declaration[] {
    const members = this.reader.host.wordsOf(this.memberList);
    const codeLengths = this.reader.host.wordsOf(this.codeLengths);
    const list: Declaration[] = [];
    for (let next = 0; next < codeLengths.length; next++) {
      list.push({
        symbol: members[3 * next] as number,
        flags: members[3 * next + 1] as number,
        details: members[3 * next + 2] as number,
        codeLength: codeLengths[next] as number,
      });
    }
    return list;
  }

  bySymbol(): Map<number, Declaration> {
    return new Map(this.list().map((member) => [member.symbol, member]));
  }

  /** Whether both lists are equal, apart from the lengths of code. */
  hasSameMembers(other: Declarations): boolean {
    return this.memberList === other.memberList;
  }

  hasSameCodeLengths(other: Declarations): boolean {
    return this.memberList === other.memberList && this.codeLengths === other.codeLengths;
  }

  private names(list: number): string[] {
    return Array.from(this.reader.host.wordsOf(list), (symbol) => this.reader.text(symbol));
  }
}
