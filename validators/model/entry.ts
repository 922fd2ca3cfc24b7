import { sameBytes } from "../bytes.js";
import { ClassFile } from "../classfile/class-file.js";
import { ClassFormatError, formatErrorOf, parsed } from "../classfile/format-error.js";
import type { ModuleDescriptor } from "../classfile/module-descriptor.js";
import { type ClassVersion, versionIn } from "../classfile/versions.js";
import type { StoredFile } from "./archive.js";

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
  private scanned: ClassFile | ClassFormatError | undefined = undefined;
  private loadable: ClassFile | undefined = undefined;
  private parsedModule: ModuleDescriptor | ClassFormatError | undefined = undefined;

  constructor(
    readonly file: StoredFile,
    /** Counts the work of reading its class against the limits of the input. */
    private readonly charge: (work: number) => void,
  ) {
    this.name = file.name;
    const directory = this.name.startsWith(VERSIONS) ? VERSION_DIRECTORY.exec(this.name) : null;
    this.path = directory === null ? this.name : this.name.slice(directory[0].length);
    this.release = directory === null ? undefined : Number(directory[1]);
    this.isDirectory = this.name.endsWith("/");
    this.isClass = this.name.endsWith(".class");
    this.className = this.isClass ? this.path.slice(0, -".class".length) : this.path;
  }

  /** Leaves out the other fields, through which the whole jar can be reached. */
  toJSON(): JarEntry {
    return { name: this.name, path: this.path, release: this.release };
  }

  /** Under `META-INF/versions/`, but in no valid version directory. */
  get isStray(): boolean {
    return this.release === undefined && this.name.startsWith(VERSIONS);
  }

  /** Scans a class while its bytes are at hand, which spares `classFile` from inflating them again. */
  scan(bytes: Uint8Array, withDescriptors = false): void {
    try {
      this.scanned = new ClassFile(bytes, this.file, this.charge, {
        likelyName: this.className,
        withDescriptors,
      });
      if (this.scanned.name === this.className) this.loadable = this.scanned;
    } catch (error) {
      this.scanned = formatErrorOf(error);
    }
  }

  /** It is `undefined` for a resource, and for a class that is damaged. */
  classFile(): ClassFile | undefined {
    if (this.loadable !== undefined) return this.loadable;
    if (this.scanned === undefined && this.isClass) {
      const bytes = this.file.read();
      if (bytes !== undefined) this.scan(bytes);
    }
    return this.scanned instanceof ClassFormatError ? undefined : this.scanned;
  }

  /** The version of a class, also of one that we cannot parse because it is for a Java that we do not know. */
  version(): ClassVersion | undefined {
    const classFile = this.classFile();
    if (classFile !== undefined || !this.formatError()?.maybeNewer) return classFile;
    const bytes = this.file.read();
    return bytes && versionIn(bytes);
  }

  /** The class, if a class loader can define it: it parses, and lies at the path of its name. */
  loadableClass(): ClassFile | undefined {
    return this.loadable ?? (this.classFile() && this.loadable);
  }

  /** The class, if its members can be read too. */
  readableClass(): ClassFile | undefined {
    const classFile = this.classFile();
    return classFile?.declarationError === undefined ? classFile : undefined;
  }

  module(): ModuleDescriptor | undefined {
    this.parsedModule ??= parsed(() => this.readableClass()?.readModule());
    return this.parsedModule instanceof ClassFormatError ? undefined : this.parsedModule;
  }

  /** Why the class cannot be parsed. Only descriptors, versioned classes and those that they override are read in full. */
  formatError(): ClassFormatError | undefined {
    const classFile = this.classFile();
    if (classFile === undefined) return this.scanned as ClassFormatError | undefined;
    const isDescriptor = this.path === DESCRIPTOR;
    if (this.release === undefined && this.later === undefined && !isDescriptor) return undefined;
    const isUnread = isDescriptor && this.module() === undefined;
    return (
      classFile.declarationError ??
      (isUnread ? (this.parsedModule as ClassFormatError | undefined) : undefined)
    );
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
