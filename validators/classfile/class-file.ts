import { u2 } from "../bytes.js";
import { sameItems } from "../collections.js";
import type { SourceLocation } from "../finding.js";
import { clipped } from "../wording.js";
import { describeMembers, type MemberDetails } from "./adapter/members.js";
import { parseModule } from "./adapter/module.js";
import { type ClassModel, isMethod, type Member, packageOf } from "./class-model.js";
import { type ConstantCall, readConstantCalls } from "./code/constant-calls.js";
import { readConversions } from "./code/conversions.js";
import type { CodePlace, Reference } from "./code/reference.js";
import { readReferences } from "./code/references.js";
import { readLine, readSourceFile } from "./code/source-lines.js";
import { type Declarations, detailsOf, NO_DECLARATIONS, readDeclarations } from "./declarations.js";
import { findFormatFaults, type FormatFault } from "./format/index.js";
import { type ClassFormatError, formatErrorOf } from "./format-error.js";
import { type Charge, ClassLayout } from "./layout.js";
import { type DeclaredMember, type MemberInfo, readMembers } from "./member-info.js";
import type { ModuleDescriptor } from "./module-descriptor.js";
import type { NameFilter } from "./name-filter.js";
import { type Mentions, scanClass, type ScanHints } from "./scanner.js";
import type { ClassVersion } from "./versions.js";

/** Where a class gets its bytes again. The bytes of all classes together are too many to keep. */
export interface ClassBytes {
  read(): Uint8Array | undefined;
}

interface Content {
  readonly layout: ClassLayout;
  readonly members: readonly MemberInfo[];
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
  /** It is kept once the members have been asked for, which is a sign that more questions will follow. */
  private content: Content | undefined = undefined;
  private declared: Declarations | undefined = undefined;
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

  get members(): ReadonlyMap<string, DeclaredMember> {
    return this.declarations().members;
  }

  member(key: string): DeclaredMember | undefined {
    return this.declarations().members.get(key);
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
    const { layout, members } = (this.content = this.read());
    return findFormatFaults(layout, this.declarationError === undefined ? [] : members);
  }

  /** A member's `throws` clause and constant value, as java-class-tools reads them. */
  details(key: string): MemberDetails | undefined {
    if (this.declarationError !== undefined) return undefined;
    const { layout, members } = this.read();
    return (this.described ??= describeMembers(layout, members)).get(key);
  }

  /** Whether both classes declare the member with the same `details`. It is much quicker than asking for those. */
  hasSameDetails(key: string, other: ClassFile): boolean {
    const own = this.declarations().members.get(key);
    const others = other.declarations().members.get(key);
    if (own === undefined || others === undefined) return false;
    return sameItems(detailsOf(this.read().layout, own), detailsOf(other.read().layout, others));
  }

  /** The Module attribute and its companions, if it has them. Throws `ClassFormatError` for damage in them. */
  readModule(): ModuleDescriptor | undefined {
    return parseModule(this.read().layout);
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
    const { layout, members } = this.read();
    return readReferences(layout, members, this.supertypes);
  }

  /** The same, once for each method that has them. */
  referencesByMethod(): Reference[] {
    return [undefined, ...[...this.members.values()].filter(isMethod)].flatMap((method) =>
      this.referencesIn(method),
    );
  }

  /** What one of its methods refers to, or without one what its supertypes do. */
  referencesIn(method: Member | undefined): Reference[] {
    const own = method && this.declarations().members.get(method.key);
    return readReferences(this.read().layout, own ? [own] : [], method ? [] : this.supertypes);
  }

  /** Where the code uses a value of one class as another class, which must then be a supertype of the first. */
  conversions(isWanted: MethodFilter = () => true): Reference[] {
    const { layout, members } = this.read();
    return readConversions(layout, members.filter(isWanted));
  }

  /** The calls that are given a string literal or a class literal. */
  constantCalls(isWanted: MethodFilter = () => true): ConstantCall[] {
    const { layout, members } = this.read();
    return readConstantCalls(layout, members.filter(isWanted));
  }

  /** Where the instructions of one of its methods lie. It is `undefined` for a method without any. */
  code({ key }: Member): { readonly layout: ClassLayout; readonly info: MemberInfo } | undefined {
    const info = this.declarations().members.get(key);
    return info === undefined || info.code === 0 ? undefined : { layout: this.read().layout, info };
  }

  /** Its layout, if its bytes are in memory. */
  get openLayout(): ClassLayout | undefined {
    return this.content?.layout;
  }

  /** Its string literals. */
  strings(): string[] {
    return this.read().layout.pool.strings();
  }

  /** The source file, and the line of a place in the code, as far as the compiler recorded them. */
  sourceOf(place?: CodePlace): SourceLocation | undefined {
    const method = this.declarations().members.get(place?.from?.key ?? "");
    const { layout } = this.read();
    const name = readSourceFile(layout);
    // Some compilers record a whole path, which says nothing about a checkout.
    if (name === undefined || /[/\\]/.test(name)) return undefined;
    const folder = packageOf(this.name);
    const line = method && readLine(layout, method, place?.offset ?? 0);
    return { file: clipped(folder === "" ? name : `${folder}/${name}`), ...(line !== undefined && { line }) };
  }

  private declarations(): Declarations {
    if (this.declared !== undefined) return this.declared;
    const { layout, members } = (this.content = this.read());
    try {
      return (this.declared = readDeclarations(layout, members));
    } catch (error) {
      this.declarationFault = formatErrorOf(error);
      return (this.declared = NO_DECLARATIONS);
    }
  }

  private read(): Content {
    if (this.content !== undefined) return this.content;
    const layout = new ClassLayout(this.bytes(), this.charge);
    return { layout, members: readMembers(layout) };
  }

  private bytes(): Uint8Array {
    const bytes = this.content?.layout.bytes ?? this.source.read();
    if (bytes === undefined) throw new Error(`the bytes of ${this.name} changed while they were being read`);
    return bytes;
  }
}
