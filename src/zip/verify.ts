import { Method } from "./format.js";
import { zlib } from "#zlib";
import { concat } from "../../validators/bytes.js";
import { grouped } from "../../validators/wording.js";
import { beginStep, stillWorking } from "../common/activity.js";
import { watchHeap } from "../common/heap.js";
import { MIB } from "../common/limits.js";
import { interruptions } from "../platform/interruptions.js";
import type { ZipArchive } from "./archive.js";
import { contentStream } from "./content-stream.js";
import { inflationFault, type ZipEntry } from "./entry.js";
import { BATCHES_IN_FLIGHT, deliver, type Inflated, inflateTogether, Spares } from "./inflate-together.js";
import { stretches } from "./stretches.js";

/** Gets each sound entry in file order: whole if `entry.isSmall()`, else its first bytes. */
export type ContentVisitor = (entry: ZipEntry, content: Uint8Array) => void;

/** A visitor sees at least this much of a large entry. */
const LEAST_HEAD = 1 << 16;
/** Up to this much content is kept, so that rules need not inflate it again. */
const KEPT_BYTES = 32 * MIB;
/** What keeping takes besides the content. It ends the keeping in a zip of very many tiny entries. */
const KEPT_OVERHEAD = 512;

interface Batch {
  readonly entries: readonly ZipEntry[];
  readonly inflated: Promise<Inflated>;
}

/** Inflates every entry and checks its size and CRC-32, on other threads where there are any, while `visit` works. */
export async function verifyEntries(
  zip: ZipArchive,
  visit: ContentVisitor,
  onProgress?: (entriesRead: number) => void,
  keptBytes = KEPT_BYTES,
): Promise<void> {
  let kept = 0;
  let read = 0;
  const accept: ContentVisitor = (entry, content) => {
    watchHeap();
    // A stored entry is as quickly read again.
    const isKept = entry.method !== Method.STORED && (kept += content.length + KEPT_OVERHEAD) <= keptBytes;
    entry.settle(undefined, isKept ? content : undefined);
    visit(entry, content);
  };

  const spares = new Spares();
  const pending: Batch[] = [];
  const drainTo = async (length: number): Promise<void> => {
    for (const batch of pending.splice(0, pending.length - length))
      deliver(batch.entries, await batch.inflated, accept);
  };
  for (const stretch of stretches(zip.inFileOrder())) {
    const { entries } = stretch;
    beginStep(`reading entry ${grouped(read + 1)} of ${grouped(zip.files.length)}`);
    if (entries[0].isSmall()) {
      pending.push({ entries, inflated: inflateTogether(stretch, spares) });
      await drainTo(BATCHES_IN_FLIGHT);
    } else if (entries[0].obstacle() === undefined) {
      await drainTo(0);
      await verifyLarge(entries[0], visit);
    }
    read += entries.length;
    onProgress?.(read);
    // Stored entries never wait for anything else.
    await interruptions().pause?.();
  }
  await drainTo(0);
}

async function verifyLarge(entry: ZipEntry, visit: ContentVisitor): Promise<void> {
  let head: Uint8Array | undefined;
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of contentStream(entry)) {
      if (size < LEAST_HEAD) head = head === undefined ? chunk : concat([head, chunk]);
      size += chunk.length;
      if (size > entry.size) break;
      stillWorking();
      crc = zlib.crc32(chunk, crc);
      await interruptions().pause?.();
    }
    entry.settle(entry.mismatch(size, crc));
  } catch (error) {
    entry.settle(inflationFault(error));
  }
  if (head !== undefined && entry.damage() === undefined) visit(entry, head);
}
