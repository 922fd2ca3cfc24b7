import { u2 } from "../bytes.js";
import { cached, sameItems } from "../collections.js";
import { clipped } from "../wording.js";
import { describeMembers, type MemberDetails } from "./adapter/members.js";
import { parseModule } from "./adapter/module.js";
import { type ClassModel, isMethod, type Member, packageOf, type Signature } from "./class-model.js";
import { Bytecode } from "./code/bytecode.js";
import type { Listing } from "./code/listing.js";
import {
  listCode,
  readConversions,
  readReferences,
  readUses,
  referencesSection,
  SUPERTYPES,
} from "./code/read-code.js";
import type { CodePlace, ConstantCall, MemberUse, Reference } from "./code/reference.js";
import { readLine, readSourceFile } from "./code/source-lines.js";
import { detailsOf, type Nest, NO_NEST, readNest } from "./declarations.js";
import { type ClassFormatError, formatErrorOf } from "./format-error.js";
import { findFormatFaults, type FormatFault } from "./format/index.js";
import { ClassLayout } from "./layout.js";
import type { DeclaredMember, MemberInfo } from "./member-info.js";
import { MemberTable } from "./member-table.js";
import type { Charge } from "./metered.js";
import type { ModuleDescriptor } from "./module-descriptor.js";
import type { NameFilter } from "./name-filter.js";
import { type Mentions, scanClass, type ScanHints } from "./scanner.js";
import type { ClassVersion } from "./versions.js";
import type { SourceLocation } from "../finding.js";

/** Where a class gets its bytes again. The bytes of all classes together are too many to keep. */
export interface ClassBytes {
  read(): Uint8Array | undefined;
}

type MethodFilter = (method: DeclaredMember) => boolean;

/** A read-only class file. Its header is read at once, and all else when it is first asked for. */
export class ClassFile implements ClassModel, ClassVersion, Mentions {
  readonly minor: number;
  readonly major: number;
  readonly name: string;
  readonly flags: number;
  readonly supertypes: readonly string[];
  /** The class around a member, local or anonymous class. */
  readonly enclosing: string | undefined;
  /** The modifiers that a member class has in the source. Any other class has `undefined`. */
  readonly memberFlags: number | undefined;
  /** The classes that it lists as nested directly in itself. */
  readonly nested: readonly string[];
  // An object for these three would take a twentieth of the heap that a large jar needs.
  readonly hashes: Int32Array;
  readonly start: number;
  readonly end: number;
  private readonly descriptorsEnd: number | undefined;
  /** These are kept once the members have been asked for, which is a sign that more questions will follow. */
  private table: MemberTable | undefined = undefined;
  private layout: ClassLayout | undefined = undefined;
  private listed: Listing | undefined = undefined;
  private hasConversions = false;
  private codes: Map<Member, Bytecode> | undefined = undefined;
  private nest: Nest | undefined = undefined;
  private declarationFault: ClassFormatError | undefined = undefined;
  private described: ReadonlyMap<string, MemberDetails> | undefined = undefined;

  /** Throws `ClassFormatError` unless every count and length in the class fits its bytes. */
  constructor(
    bytes: Uint8Array,
    private readonly source: ClassBytes = { read: () => bytes },
    private readonly charge?: Charge,
    hints?: ScanHints,
  ) {
    const scan = scanClass(bytes, undefined, hints);
    this.minor = u2(bytes, 4);
    this.major = u2(bytes, 6);
    this.name = scan.name;
    this.flags = scan.flags;
    this.supertypes = scan.supertypes;
    this.enclosing = scan.enclosing;
    this.memberFlags = scan.memberFlags;
    this.nested = scan.nested;
    this.hashes = scan.hashes;
    this.start = scan.start;
    this.end = scan.end;
    this.descriptorsEnd = scan.descriptorsEnd;
  }

  /** Why the members and the nest cannot be read. The class then seems to have none. */
  get declarationError(): ClassFormatError | undefined {
    this.declarations();
    return this.declarationFault;
  }

  get members(): readonly MemberInfo[] {
    return this.soundTable()?.all ?? [];
  }

  member(wanted: Signature): MemberInfo | undefined {
    return this.soundTable()?.find(wanted);
  }

  get nestHost(): string | undefined {
    return this.declarations().nestHost;
  }

  get nestMembers(): ReadonlySet<string> {
    return this.declarations().nestMembers;
  }

  get permitted(): readonly string[] | undefined {
    return this.declarations().permitted;
  }

  /** Why some or all Javas refuse to define the class (JVMS 4.8). */
  formatFaults(): readonly FormatFault[] {
    this.declarations();
    return findFormatFaults(this.peekLayout(), this.table?.repeated);
  }

  /** A member's `throws` clause and constant value, as java-class-tools reads them. */
  details(key: string): MemberDetails | undefined {
    if (this.declarationError !== undefined) return undefined;
    return (this.described ??= describeMembers(this.readLayout(), this.members)).get(key);
  }

  /** Whether both classes declare the member with the same `details`. It is much quicker than asking for those. */
  hasSameDetails(wanted: Signature, other: ClassFile): boolean {
    const [own, others] = [this.member(wanted), other.member(wanted)];
    if (own === undefined || others === undefined) return false;
    if (own.detail === 0 && others.detail === 0) return true;
    return sameItems(detailsOf(this.readLayout(), own), detailsOf(other.readLayout(), others));
  }

  /** The Module attribute and its companions, if it has them. Throws `ClassFormatError` for damage in them. */
  readModule(): ModuleDescriptor | undefined {
    return parseModule(this.readLayout());
  }

  /** It is `false` if the class refers to none of the names, and costs next to nothing. */
  mayMention(names: NameFilter): boolean {
    return names.holdsAny(this);
  }

  /** It is `false` if no value in the code can be of one of the classes. Unlike `mayMention`, it heeds all descriptors. */
  maySpell(classes: NameFilter): boolean {
    const { hashes, start } = this;
    if (this.descriptorsEnd !== undefined)
      return classes.holdsAny({ hashes, start, end: this.descriptorsEnd });
    const hints = { likelyName: this.name, withDescriptors: true };
    return new ClassFile(this.bytes(), this.source, this.charge, hints).maySpell(classes);
  }

  /** What the supertypes and the code refer to. They are not kept, because those of all classes outweigh the jar. */
  references(): Reference[] {
    return readReferences(this.readTable());
  }

  /** The code of all methods is listed at once, while the bytes of the class are in the processor's cache. It is kept. */
  listing(withConversions = false): Listing {
    if (this.listed === undefined || (withConversions && !this.hasConversions)) {
      this.declarations();
      this.listed = listCode(this.readTable(), withConversions).kept();
      this.hasConversions = withConversions;
    }
    return this.listed;
  }

  /** The references in its `listing`. */
  referencesByMethod(): Reference[] {
    const listing = this.listing();
    const references = listing.addReferences([], SUPERTYPES, undefined);
    for (const from of this.members) listing.addReferences(references, referencesSection(from.index), from);
    return references;
  }

  /** Those of one of its methods. */
  referencesIn(method: Member): Reference[] {
    const own = this.member(method);
    return own === undefined ? [] : this.listing().addReferences([], referencesSection(own.index), own);
  }

  /** Where the code uses a value of one class as another class, which must then be a supertype of the first. */
  conversions(isWanted?: MethodFilter): Reference[] {
    const table = this.readTable();
    return readConversions(table, methodsOf(table, isWanted));
  }

  /** The calls that are given a string literal or a class literal, in one method or in all. */
  constantCalls(method?: Signature): ConstantCall[] {
    const own = method && this.member(method);
    const table = this.readTable();
    return readUses(table, method ? (own ? [own] : []) : methodsOf(table), true)
      .filter(({ member }) => isMethod(member))
      .map(({ owner, member, given, from, offset }) => {
        const literals = given.map((slot) => (typeof slot === "object" ? slot : undefined));
        return { owner, member, literals, from, offset };
      });
  }

  /** The uses of fields and methods in a method that are given any object. */
  usesIn(method: Member): MemberUse[] {
    const own = this.member(method);
    return own === undefined ? [] : readUses(this.readTable(), [own], false);
  }

  /** The instructions of one of its methods. It is `undefined` for a method without any. */
  code(method: Signature | undefined): Bytecode | undefined {
    const info = method && this.member(method);
    if (info === undefined || info.code === 0) return undefined;
    return cached(
      (this.codes ??= new Map<Member, Bytecode>()),
      info,
      () => new Bytecode(this.readLayout(), info),
    );
  }

  /** Its string literals. */
  strings(): string[] {
    return this.peekLayout().pool.strings();
  }

  /** The source file, and the line of a place in the code, as far as the compiler recorded them. */
  sourceOf(place?: CodePlace): SourceLocation | undefined {
    const method = place?.from && this.member(place.from);
    const layout = this.readLayout();
    const name = readSourceFile(layout);
    // Some compilers record a whole path, which says nothing about a checkout.
    if (name === undefined || /[/\\]/.test(name)) return undefined;
    const folder = packageOf(this.name);
    const line = method && readLine(layout, method, place?.offset ?? 0);
    return { file: clipped(folder === "" ? name : `${folder}/${name}`), ...(line !== undefined && { line }) };
  }

  /** Its members, whether or not they are sound. Unless they have been asked for before, they are not kept. */
  readTable(): MemberTable {
    return this.table ?? new MemberTable(this.bytes(), this.charge);
  }

  /** Its layout for one question. It is read anew unless the code has been asked for. */
  peekLayout(): ClassLayout {
    return this.layout ?? new ClassLayout(this.bytes(), this.charge);
  }

  private readLayout(): ClassLayout {
    return this.table === undefined ? this.peekLayout() : (this.layout = this.peekLayout());
  }

  private soundTable(): MemberTable | undefined {
    return this.declarationError === undefined ? this.table : undefined;
  }

  private declarations(): Nest {
    if (this.nest !== undefined) return this.nest;
    this.table = new MemberTable(this.bytes(), this.charge, undefined, true);
    try {
      return (this.nest = readNest(this.table));
    } catch (error) {
      this.declarationFault = formatErrorOf(error);
      return (this.nest = NO_NEST);
    }
  }

  private bytes(): Uint8Array {
    const bytes = this.table?.bytes ?? this.source.read();
    if (bytes === undefined) throw new Error(`the bytes of ${this.name} changed while they were being read`);
    return bytes;
  }
}

function methodsOf({ all }: MemberTable, isWanted: MethodFilter = () => true): MemberInfo[] {
  return all.filter((member) => member.code !== 0 && isWanted(member));
}
