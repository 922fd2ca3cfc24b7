import { sameBytes } from "../bytes.js";
import { parseMembers } from "../classfile/adapter/members.js";
import { parseModule } from "../classfile/adapter/module.js";
import type { ClassReader } from "../classfile/class-reader.js";
import { Declarations } from "../classfile/declarations.js";
import { ClassFormatError, formatErrorOf, parsed } from "../classfile/format-error.js";
import { ClassLayout } from "../classfile/layout.js";
import { readReferences, type Reference } from "../classfile/references.js";
import { type ClassSummary, readSummary } from "../classfile/summary.js";
import type { StoredFile } from "./archive.js";
import type { DeclaredMember } from "./declared-member.js";
import type { ModuleDescriptor } from "./module-descriptor.js";

export const VERSIONS = "META-INF/versions/";
export const DESCRIPTOR = "module-info.class";

/** A JVM looks up each release by its decimal number, so `09` or `11.0` is never found. */
const VERSION_DIRECTORY = /^META-INF\/versions\/(9|[1-9]\d{1,8})\//;

/** An entry of a jar, as the library shows it. */
export interface JarEntry {
  /** The full name in the jar. */
  readonly name: string;
  /** The name that a class loader is asked for: `name` without its version directory. */
  readonly path: string;
  /** `undefined` in the base. */
  readonly release: number | undefined;
}

/** An entry with what is known of its content, each part read on first use. */
export class Entry implements JarEntry {
  readonly name: string;
  readonly path: string;
  readonly release: number | undefined;
  readonly isDirectory: boolean;
  readonly isClass: boolean;
  /** The class that a class loader expects at this path; for a resource, the path. */
  readonly className: string;
  /** The neighbours among the copies of its path: the one that it overrides, and the one that overrides it. */
  earlier: Entry | undefined = undefined;
  later: Entry | undefined = undefined;
  private scanned: ClassSummary | ClassFormatError | undefined;
  private loadable: ClassSummary | undefined;
  private mentions: number | undefined;
  private declared: Declarations | ClassFormatError | undefined;
  private parsedMembers: ReadonlyMap<string, DeclaredMember> | undefined;
  private parsedModule: ModuleDescriptor | ClassFormatError | undefined;

  constructor(
    readonly file: StoredFile,
    /** That of its jar. */
    readonly reader: ClassReader,
  ) {
    this.name = file.name;
    const directory = this.name.startsWith(VERSIONS) ? VERSION_DIRECTORY.exec(this.name) : null;
    this.path = directory === null ? this.name : this.name.slice(directory[0].length);
    this.release = directory === null ? undefined : Number(directory[1]);
    this.isDirectory = this.name.endsWith("/");
    this.isClass = this.name.endsWith(".class");
    this.className = this.isClass ? this.path.slice(0, -".class".length) : this.path;
  }

  /** The rest refers to the whole jar. */
  toJSON(): JarEntry {
    return { name: this.name, path: this.path, release: this.release };
  }

  /** Under `META-INF/versions/`, but in no valid version directory. */
  get isStray(): boolean {
    return this.release === undefined && this.name.startsWith(VERSIONS);
  }

  /** Descriptors, versioned classes and those that they override are read and checked beyond their summary. */
  private get isReadClosely(): boolean {
    return this.release !== undefined || this.later !== undefined || this.path === DESCRIPTOR;
  }

  /** Reads what will be asked for while the bytes of a class are at hand, and `withMentions` for `mayMention` too. */
  scan(bytes: Uint8Array, withMentions = false): void {
    const { reader } = this;
    try {
      this.scanned = readSummary(reader.load(bytes));
    } catch (error) {
      this.scanned = formatErrorOf(error);
      return;
    }
    if (this.scanned.name === this.className) this.loadable = this.scanned;
    if (this.isReadClosely) this.declared = declarationsIn(reader);
    if (withMentions && this.release === undefined) this.mentions = reader.calls.storeMentions();
  }

  /** `undefined` for a resource, and for a class that is damaged. So are all that follow. */
  summary(): ClassSummary | undefined {
    if (this.loadable !== undefined) return this.loadable;
    if (this.scanned === undefined && this.isClass) {
      const bytes = this.file.read();
      if (bytes !== undefined) this.scan(bytes);
    }
    return this.scanned instanceof ClassFormatError ? undefined : this.scanned;
  }

  /** The summary of a class that a class loader can define: it parses, and lies at the path of its name. */
  loadableSummary(): ClassSummary | undefined {
    return this.loadable ?? (this.summary() && this.loadable);
  }

  /** The reader, with this class loaded until it is used for another. */
  load(): ClassReader | undefined {
    const bytes = this.soundBytes();
    return bytes && this.reader.load(bytes);
  }

  private soundBytes(): Uint8Array | undefined {
    return this.summary() && this.file.read();
  }

  declarations(): Declarations | undefined {
    // Scanning a class may read its declarations too.
    if (this.declared === undefined && this.summary() !== undefined && !this.isReadClosely)
      this.declared = this.load() && declarationsIn(this.reader);
    return this.declared instanceof Declarations ? this.declared : undefined;
  }

  /** The full parse, for the classes whose members must be listed or described. */
  members(): ReadonlyMap<string, DeclaredMember> | undefined {
    return (this.parsedMembers ??= this.parseFully(parseMembers));
  }

  module(): ModuleDescriptor | undefined {
    this.parsedModule ??= parsed(() => this.parseFully(parseModule));
    return this.parsedModule instanceof ClassFormatError ? undefined : this.parsedModule;
  }

  private parseFully<T>(parse: (layout: ClassLayout) => T): T | undefined {
    const bytes = this.declarations() && this.soundBytes();
    return bytes && parse(new ClassLayout(bytes, this.reader));
  }

  /** Why the class cannot be parsed. */
  formatError(): ClassFormatError | undefined {
    if (this.summary() === undefined) return this.scanned as ClassFormatError | undefined;
    if (!this.isReadClosely) return undefined;
    if (this.declared instanceof ClassFormatError) return this.declared;
    const isUnread = this.path === DESCRIPTOR && this.module() === undefined;
    return isUnread ? (this.parsedModule as ClassFormatError | undefined) : undefined;
  }

  /** `false` if linking the class can load none of the `names`, which are a `nameSet` of the reader. */
  mayMention(names: number): boolean {
    this.mentions ??= this.load()?.calls.storeMentions();
    return this.mentions !== undefined && Boolean(this.reader.calls.mentionsAny(this.mentions, names));
  }

  /** Not kept, because those of all classes together outweigh the jar. */
  references(isWanted?: (owner: string) => boolean): Reference[] {
    return this.load() ? readReferences(this.reader, isWanted) : [];
  }

  sameContent({ file: other }: Entry): boolean {
    const { file } = this;
    if (file.size !== other.size || file.crc32 !== other.crc32) return false;
    if (file.damage() !== undefined || other.damage() !== undefined) return false;
    // Past this size, an equal length and CRC-32 must do: comparing would hold both files in memory.
    if (file.size > 1 << 25) return true;
    return sameBytes(file.read() ?? new Uint8Array(), other.read() ?? new Uint8Array());
  }
}

function declarationsIn(reader: ClassReader): Declarations | ClassFormatError {
  return parsed(() => new Declarations(reader));
}
