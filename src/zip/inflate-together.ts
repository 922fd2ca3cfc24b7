import { zlib } from "#zlib";
import type { ZipEntry } from "./entry.js";
import { Method } from "./format.js";
import { readInto, type Window } from "./source.js";

/** A gzip member's first four bytes: its magic number, the method deflate, and no flags (RFC 1952, 2.3). */
const GZIP_START = 0x00088b1f;
const HEADER_SIZE = 10;
const TRAILER_SIZE = 8;

/** How many stretches may be inflating while the next is read. */
export const BATCHES_IN_FLIGHT = 4;

/** Entries in file order, and the part of the file that should hold them. */
export interface Stretch {
  readonly entries: readonly [ZipEntry, ...ZipEntry[]];
  readonly length: number;
}

export interface Inflated {
  /** The entries of a stretch that were found sound. The others must be checked one by one. */
  readonly sound: readonly ZipEntry[];
  /** Their contents, end to end. */
  readonly contents: Uint8Array;
}

export const NOTHING: Inflated = { sound: [], contents: new Uint8Array() };

/** Buffers for the stretches, used again because fresh memory costs more than filling it. */
export class Spares {
  private readonly free: ArrayBuffer[] = [];

  take(size: number): Uint8Array<ArrayBuffer> {
    const spare = this.free.pop();
    // A later stretch may be longer.
    return new Uint8Array(
      spare && spare.byteLength >= size ? spare : new ArrayBuffer(size + (size >> 2)),
      0,
      size,
    );
  }

  giveBack({ buffer }: Uint8Array<ArrayBuffer>): void {
    this.free.push(buffer);
  }
}

/**
 * Inflates the deflated entries of a stretch, and checks their sizes and CRC-32s, in one call on zlib's threads. A failed
 * read throws at once: the promise must never reject, because it waits unhandled behind those of earlier stretches.
 */
export function inflateTogether(stretch: Stretch, spares: Spares): Promise<Inflated> {
  const { gunzipExactly } = zlib;
  if (gunzipExactly === undefined || !stretch.entries.some(({ method }) => method === Method.DEFLATED))
    return Promise.resolve(NOTHING);
  const bytes = spares.take(stretch.length);
  const { members, wrapped, size } = readAsGzip(stretch, bytes);
  const inflating = wrapped.length === 0 ? Promise.resolve(undefined) : gunzipExactly(members, size);
  return inflating.then((contents) => {
    spares.giveBack(bytes);
    return contents === undefined ? NOTHING : { sound: wrapped, contents };
  });
}

/** The same on this thread. */
export function inflateTogetherNow(stretch: Stretch, spares: Spares): Inflated {
  const { gunzipExactlyNow } = zlib;
  if (gunzipExactlyNow === undefined) return NOTHING;
  const bytes = spares.take(stretch.length);
  const { members, wrapped, size } = readAsGzip(stretch, bytes);
  const contents = wrapped.length === 0 ? undefined : gunzipExactlyNow(members, size);
  spares.giveBack(bytes);
  return contents === undefined ? NOTHING : { sound: wrapped, contents };
}

/** Stored entries, and those of a batch that failed, are read one by one, which names the culprit. */
export function deliver(
  entries: readonly ZipEntry[],
  { sound, contents }: Inflated,
  accept: (entry: ZipEntry, content: Uint8Array) => void,
): void {
  for (let next = 0, taken = 0, at = 0; next < entries.length; next++) {
    const entry = entries[next] as ZipEntry;
    const isSound = entry === sound[taken];
    if (isSound) taken++;
    const content = isSound ? contents.subarray(at, (at += entry.size)) : entry.read();
    if (content !== undefined) accept(entry, content);
  }
}

/**
 * Reads the stretch into `bytes`, and overwrites those with a gzip member for each deflate stream, which carries the declared
 * CRC-32 and size. A member takes less room than the entry did, so what lies further on stays as it was.
 */
function readAsGzip(
  { entries }: Stretch,
  bytes: Uint8Array,
): { members: Uint8Array; wrapped: ZipEntry[]; size: number } {
  const [{ source, headerOffset: start }] = entries;
  readInto(source, bytes, start);
  const window: Window = { start, bytes };
  const view = new DataView(bytes.buffer);
  const wrapped: ZipEntry[] = [];
  let size = 0;
  let written = 0;
  for (let next = 0; next < entries.length; next++) {
    const entry = entries[next] as ZipEntry;
    // Only one that overlaps the entry before it can have been overwritten.
    if (entry.headerOffset < start + written) continue;
    const from = (entry.localHeader(window).dataOffset ?? 0) - start;
    const to = from + entry.compressedSize;
    if (entry.method !== Method.DEFLATED || to > bytes.length || entry.obstacle() !== undefined) continue;
    view.setUint32(written, GZIP_START, true); // the rest of the header may hold anything
    bytes.copyWithin(written + HEADER_SIZE, from, to);
    written += HEADER_SIZE + to - from + TRAILER_SIZE;
    view.setUint32(written - 8, entry.crc32, true);
    view.setUint32(written - 4, entry.size, true);
    size += entry.size;
    wrapped.push(entry);
  }
  return { members: bytes.subarray(0, written), wrapped, size };
}
