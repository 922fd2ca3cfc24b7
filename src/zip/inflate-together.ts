import { gunzip } from "node:zlib";
import type { ZipEntry } from "./entry.js";
import { windowOf } from "./source.js";

/** A gzip member's first four bytes: its magic number, the method deflate, and no flags (RFC 1952, 2.3). */
const GZIP_START = 0x00088b1f;
const HEADER_SIZE = 10;
const TRAILER_SIZE = 8;

/** Buffers for the members, used again because fresh memory costs more than filling it. */
export class Spares {
  private readonly free: ArrayBuffer[] = [];

  take(size: number): Uint8Array<ArrayBuffer> {
    const spare = this.free.pop();
    // Pages that are never written cost nothing, and a later batch may be larger.
    return new Uint8Array(spare && spare.byteLength >= size ? spare : new ArrayBuffer(2 * size), 0, size);
  }

  giveBack({ buffer }: Uint8Array<ArrayBuffer>): void {
    this.free.push(buffer);
  }
}

/**
 * The contents of deflated entries, end to end; `undefined` when one of them is damaged. Each stream is wrapped as a gzip
 * member with its declared CRC-32 and size, so that one call on zlib's threads checks them all.
 */
export function inflateTogether(entries: readonly ZipEntry[], spares: Spares): Promise<Buffer | undefined> {
  if (entries.length === 0) return Promise.resolve(Buffer.alloc(0));
  const members = spares.take(
    entries.reduce((sum, entry) => sum + HEADER_SIZE + entry.compressedSize + TRAILER_SIZE, 0),
  );
  const view = new DataView(members.buffer);
  let size = 0;
  for (let next = 0, at = 0; next < entries.length; next++) {
    const entry = entries[next] as ZipEntry;
    const { compressedSize } = entry;
    const offset = entry.localHeader().dataOffset ?? 0;
    const { start, bytes } = windowOf(entry.source, offset, compressedSize);
    view.setUint32(at, GZIP_START, true); // the rest of the header may hold anything
    members.set(
      new Uint8Array(bytes.buffer, bytes.byteOffset + offset - start, compressedSize),
      at + HEADER_SIZE,
    );
    at += HEADER_SIZE + compressedSize + TRAILER_SIZE;
    view.setUint32(at - 8, entry.crc32, true);
    view.setUint32(at - 4, entry.size, true);
    size += entry.size;
  }
  const room = Math.max(64, size + 1);
  return new Promise((resolve) => {
    gunzip(members, { chunkSize: room, maxOutputLength: room }, (error, inflated) => {
      spares.giveBack(members);
      resolve(error === null && inflated.length === size ? inflated : undefined);
    });
  });
}
