import type { Span } from "./releases.js";

/** One record of a zip's central directory, as the core needs it. */
export interface StoredFile {
  readonly name: string;
  /** Its place among the directory's records. */
  readonly index: number;
  /** The inflated size that the directory declares. */
  readonly size: number;
  readonly crc32: number;
  /** Where its local header lies in the file. */
  readonly headerOffset: number;
  /** Why the content cannot be trusted: it does not inflate, or its size or CRC-32 is wrong. */
  damage(): string | undefined;
  /** It is encrypted, or compressed with a method that a JVM lacks. That is one kind of `damage`. */
  isUnsupported?(): boolean;
  /** The whole content, or `undefined` when it is damaged. */
  read(): Uint8Array | undefined;
  /** The content piece by piece, for files of any size. Ask for `damage()` first. */
  forEachChunk(visit: (chunk: Uint8Array) => void): void;
}

export interface HeaderFault {
  /**
   * `refused`: a JVM does not open the jar. `unreadable`: it does, but cannot read this entry. `unlistable`: it loads
   * classes, but cannot list the entries. `differs`: a streaming reader sees something else than the class loader.
   * `unstreamable`: the headers agree, but `JarInputStream` gets no further than this entry. `order`: it sees the same
   * entries in another order.
   */
  readonly kind: "refused" | "unreadable" | "unlistable" | "differs" | "unstreamable" | "order";
  /** The entry's name. It is absent for a fault of the end record. */
  readonly name?: string;
  /** A clause that follows the entry's name, such as "has another CRC-32 in its local header". */
  readonly detail: string;
  /** Tells the fault apart from others of the same entry, or of the whole zip. */
  readonly subject?: string;
  /** It is absent when all Javas are affected. */
  readonly javas?: Span;
  readonly throws?: string;
  /**
   * Why writing the headers anew is no cure. `stays`: the fault lies in a name, a comment or an extra field, which are copied as
   * they are. `loses-entry`: only a local header names the entry, so the new zip would lack it.
   */
  readonly ifRewritten?: "stays" | "loses-entry";
}

export interface Archive {
  /** In the directory's order, with duplicate names kept. */
  readonly files: readonly StoredFile[];
  headerFaults(): readonly HeaderFault[];
  /** A quicker way to do what the function `readEach` does. */
  readEach?(isWanted: (file: StoredFile) => boolean, visit: ContentVisitor): void;
}

type ContentVisitor = (file: StoredFile, content: Uint8Array) => void;

/** Shows the content of each wanted file that is sound, in any order, and keeps none. */
export function readEach(
  archive: Archive,
  isWanted: (file: StoredFile) => boolean,
  visit: ContentVisitor,
): void {
  if (archive.readEach !== undefined) return archive.readEach(isWanted, visit);
  for (const file of archive.files.filter(isWanted)) {
    const content = file.read();
    if (content !== undefined) visit(file, content);
  }
}
