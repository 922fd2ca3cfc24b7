import type { Archive, HeaderFault, StoredFile } from "../../validators/model/archive.js";
import { grouped } from "../../validators/wording.js";
import { UnreadableJarError } from "../common/errors.js";
import { watchHeap } from "../common/heap.js";
import { LimitError, type Limits } from "../common/limits.js";
import { type EndRecord, findEndRecord } from "./end-record.js";
import { ZipEntry } from "./entry.js";
import { HeaderSize, Signature, uint16, uint32 } from "./format.js";
import { findHeaderFaults } from "./header-faults.js";
import { deliver, inflateTogetherNow, NOTHING, Spares } from "./inflate-together.js";
import { splitZipError } from "./not-a-zip.js";
import type { ByteSource } from "./source.js";
import { stretches } from "./stretches.js";

/** The directory is held in memory, so each allowed entry may bring this many bytes of it on average. */
const DIRECTORY_BYTES_PER_ENTRY = 256;
/** What an entry takes besides its name, here and in the jar that is built from the entries in one go. */
const HEAP_PER_ENTRY = 600;
const SMALL_DIRECTORY = 1 << 20;

/** Learns how many entries are about to be read, and may refuse them. Very long records count as several. */
type Admit = (count: number) => void;

/** A zip, read from its central directory. */
export class ZipArchive implements Archive {
  readonly files: readonly ZipEntry[];
  readonly end: EndRecord;
  private byOffset: readonly ZipEntry[] | undefined;

  constructor(
    readonly source: ByteSource,
    limits: Limits,
    admit?: Admit,
  ) {
    this.end = findEndRecord(source);
    this.files = readDirectory(source, this.end, limits, admit);
    // A JVM ignores the numbers of the parts, so they count only if entries really are elsewhere.
    const { disk } = this.end.zip64 ?? this.end.plain;
    if (disk > 0 && this.files.some((entry) => entry.localHeader().dataOffset === undefined))
      throw splitZipError(disk);
  }

  /** The entries as they lie in the file. */
  inFileOrder(): readonly ZipEntry[] {
    return (this.byOffset ??= this.files.toSorted((a, b) => a.headerOffset - b.headerOffset));
  }

  readEach(
    isWanted: (file: StoredFile) => boolean,
    visit: (file: StoredFile, content: Uint8Array) => void,
  ): void {
    const wanted = this.inFileOrder().filter(isWanted);
    const isBatched = (entry: ZipEntry): boolean => entry.isSmall() && !entry.isAtHand;
    const spares = new Spares();
    for (const stretch of stretches(wanted.filter(isBatched)))
      deliver(stretch.entries, inflateTogetherNow(stretch, spares), visit);
    deliver(
      wanted.filter((entry) => !isBatched(entry)),
      NOTHING,
      visit,
    );
  }

  headerFaults(): readonly HeaderFault[] {
    return findHeaderFaults(this);
  }
}

/** The end record's entry count is ignored, as on a JVM: old tools let it wrap at 65,536. */
function readDirectory(
  source: ByteSource,
  end: EndRecord,
  limits: Limits,
  admit: Admit | undefined,
): ZipEntry[] {
  if (end.directorySize > SMALL_DIRECTORY + limits.maxEntries * DIRECTORY_BYTES_PER_ENTRY) {
    throw new LimitError(
      `going by its directory of ${grouped(end.directorySize)} bytes, it has more entries`,
      "maxEntries",
      limits,
    );
  }
  const read = source.read(end.directoryStart, end.directorySize);
  // The entries keep the directory, and a view would keep all that was read with it.
  const directory = read.buffer.byteLength > 2 * read.length ? new Uint8Array(read) : read;
  // Counting the records costs far less than reading them.
  const count = countRecords(directory, limits);
  admit?.(Math.max(count, Math.ceil((directory.length - SMALL_DIRECTORY) / DIRECTORY_BYTES_PER_ENTRY)));
  watchHeap(count * HEAP_PER_ENTRY + directory.length);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length; at += recordLength(directory, at))
    entries.push(new ZipEntry(source, directory, at, end.shift, entries.length));
  return entries;
}

function countRecords(directory: Uint8Array, limits: Limits): number {
  let count = 0;
  for (let at = 0; at < directory.length; count++) {
    if (count === limits.maxEntries) throw new LimitError("it has more entries", "maxEntries", limits);
    at += recordLength(directory, at);
    if (at > directory.length)
      throw new UnreadableJarError(`the central directory is damaged at record ${count + 1}`);
  }
  return count;
}

function recordLength(directory: Uint8Array, at: number): number {
  if (at + HeaderSize.CENTRAL > directory.length || uint32(directory, at) !== Signature.CENTRAL)
    return Infinity;
  // lengths of the name, the extra field and the comment
  return (
    HeaderSize.CENTRAL + uint16(directory, at + 28) + uint16(directory, at + 30) + uint16(directory, at + 32)
  );
}
