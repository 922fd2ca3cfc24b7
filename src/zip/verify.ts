import { crc32 } from "node:zlib";
import { MIB } from "../limits.js";
import type { ZipArchive } from "./archive.js";
import { contentStream } from "./content-stream.js";
import { inflationFault, type ZipEntry } from "./entry.js";
import { Method } from "./format.js";
import { inflateTogether, Spares } from "./inflate-together.js";

/** Gets each sound entry in file order: whole if `entry.isSmall()`, else its first bytes. */
export type ContentVisitor = (entry: ZipEntry, content: Buffer) => void;

const FIRST_BATCH = MIB / 4;
const LARGEST_BATCH = 2 * MIB;
const BATCHES_IN_FLIGHT = 4;
/** Up to this much content is kept, so that rules need not inflate it again. */
const KEPT_BYTES = 32 * MIB;

interface Batch {
  readonly entries: readonly ZipEntry[];
  /** The contents of the deflated entries, end to end; `undefined` when one of them is damaged. */
  readonly inflated: Promise<Buffer | undefined>;
}

/** Inflates every entry and checks its size and CRC-32, on zlib's threads, while `visit` works on this one. */
export async function verifyEntries(zip: ZipArchive, visit: ContentVisitor): Promise<void> {
  let kept = 0;
  const accept: ContentVisitor = (entry, content) => {
    kept += content.length;
    entry.settle(undefined, kept <= KEPT_BYTES ? content : undefined);
    visit(entry, content);
  };

  const spares = new Spares();
  const pending: Batch[] = [];
  const drainTo = async (length: number): Promise<void> => {
    for (const batch of pending.splice(0, pending.length - length))
      deliver(batch.entries, await batch.inflated, accept);
  };
  for (const entries of batches(zip)) {
    const [first] = entries;
    if (first === undefined || first.isSmall()) {
      pending.push({ entries, inflated: inflateTogether(entries.filter(isDeflated), spares) });
      await drainTo(BATCHES_IN_FLIGHT);
    } else {
      await drainTo(0);
      await verifyLarge(first, visit);
    }
  }
  await drainTo(0);
}

/** Runs of small entries, and each large one alone. The first runs are short, so that work starts early. */
function* batches(zip: ZipArchive): Generator<ZipEntry[]> {
  let batch: ZipEntry[] = [];
  let bytes = 0;
  let room = FIRST_BATCH;
  for (const entry of zip.inFileOrder()) {
    if (entry.obstacle() !== undefined) continue;
    if (bytes >= room || !entry.isSmall()) {
      yield batch;
      [batch, bytes, room] = [[], 0, Math.min(2 * room, LARGEST_BATCH)];
    }
    if (entry.isSmall()) {
      batch.push(entry);
      bytes += Math.max(entry.size, entry.compressedSize);
    } else yield [entry];
  }
  yield batch;
}

function isDeflated(entry: ZipEntry): boolean {
  return entry.method === Method.DEFLATED;
}

/** Stored entries, and those of a batch that failed, are checked one by one, which names the culprit. */
function deliver(entries: readonly ZipEntry[], inflated: Buffer | undefined, accept: ContentVisitor): void {
  let at = 0;
  for (const entry of entries) {
    const content =
      inflated !== undefined && isDeflated(entry) ? inflated.subarray(at, (at += entry.size)) : entry.read();
    if (content !== undefined) accept(entry, content);
  }
}

async function verifyLarge(entry: ZipEntry, visit: ContentVisitor): Promise<void> {
  let head: Buffer | undefined;
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of contentStream(entry)) {
      head ??= chunk;
      size += chunk.length;
      if (size > entry.size) break;
      crc = crc32(chunk, crc);
    }
    entry.settle(entry.mismatch(size, crc));
  } catch (error) {
    entry.settle(inflationFault(error));
  }
  if (head !== undefined && entry.damage() === undefined) visit(entry, head);
}
