import { sameBytes } from "../bytes.js";
import { parseClass } from "../classfile/adapter/parse-class.js";
import { ConstantPool } from "../classfile/constant-pool.js";
import { ClassFormatError, parsed } from "../classfile/format-error.js";
import { ClassLayout } from "../classfile/layout.js";
import { hashMentions } from "../classfile/mentions.js";
import { readReferences, type Reference } from "../classfile/references.js";
import { type ClassSummary, summarize } from "../classfile/summary.js";
import type { StoredFile } from "./archive.js";
import type { ClassModel } from "./class-model.js";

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
  private scanned: ClassSummary | ClassFormatError | undefined;
  private mentioned: readonly number[] | undefined;
  private parsedModel: ClassModel | ClassFormatError | undefined;

  constructor(readonly file: StoredFile) {
    this.name = file.name;
    const directory = this.name.startsWith(VERSIONS) ? VERSION_DIRECTORY.exec(this.name) : null;
    this.path = directory === null ? this.name : this.name.slice(directory[0].length);
    this.release = directory === null ? undefined : Number(directory[1]);
    this.isDirectory = this.name.endsWith("/");
    this.isClass = this.name.endsWith(".class");
    this.className = this.isClass ? this.path.slice(0, -".class".length) : this.path;
  }

  /** Under `META-INF/versions/`, but in no valid version directory. */
  get isStray(): boolean {
    return this.release === undefined && this.name.startsWith(VERSIONS);
  }

  /** Spares a second inflation when the bytes of a class are at hand anyway, and with `withMentions` a third. */
  scan(bytes: Uint8Array, withMentions = false): void {
    this.scanned = parsed(() => {
      const layout = new ClassLayout(bytes);
      if (withMentions) this.mentioned = hashMentions(layout.pool);
      return summarize(layout, this.className);
    });
  }

  /** See `hashMentions`. */
  mentions(): readonly number[] {
    if (this.mentioned !== undefined) return this.mentioned;
    const bytes = this.summary() && this.file.read();
    return bytes === undefined ? [] : hashMentions(new ConstantPool(bytes));
  }

  /** `undefined` for a resource, and for a class that is damaged. */
  summary(): ClassSummary | undefined {
    if (this.scanned === undefined && this.isClass) {
      const bytes = this.file.read();
      if (bytes !== undefined) this.scan(bytes);
    }
    return this.scanned instanceof ClassFormatError ? undefined : this.scanned;
  }

  /** The summary of a class that a class loader can define: it parses, and lies at the path of its name. */
  loadableSummary(): ClassSummary | undefined {
    const summary = this.summary();
    return summary?.name === this.className ? summary : undefined;
  }

  model(): ClassModel | undefined {
    if (this.parsedModel === undefined && this.summary() !== undefined) {
      this.parsedModel = parsed(() => parseClass(this.file.read() ?? new Uint8Array()));
    }
    return this.parsedModel instanceof ClassFormatError ? undefined : this.parsedModel;
  }

  /** Why the class cannot be parsed; with `thorough`, by the full parse too. */
  formatError(thorough: boolean): ClassFormatError | undefined {
    if (this.summary() === undefined) return this.scanned as ClassFormatError | undefined;
    return thorough && this.model() === undefined ? (this.parsedModel as ClassFormatError) : undefined;
  }

  /** Not kept, because those of all classes together outweigh the jar. */
  references(): readonly Reference[] {
    const bytes = this.summary() && this.file.read();
    return bytes === undefined ? [] : readReferences(bytes);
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
