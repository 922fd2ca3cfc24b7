import { gunzip } from "node:zlib";
import type { ZipEntry } from "./entry.js";
import { windowOf } from "./source.js";

/** A gzip member's first four bytes: its magic number, the method deflate, and no flags (RFC 1952, 2.3). */
const GZIP_START = 0x00088b1f;
const HEADER_SIZE = 10;
const TRAILER_SIZE = 8;

/**
 * The contents of deflated entries, end to end; `undefined` when one of them is damaged. Each stream is wrapped as a gzip
 * member with its declared CRC-32 and size, so that one call on zlib's threads checks them all.
 */
export function inflateTogether(entries: readonly ZipEntry[]): Promise<Buffer | undefined> {
  if (entries.length === 0) return Promise.resolve(Buffer.alloc(0));
  const members = new Uint8Array(
    entries.reduce((sum, entry) => sum + HEADER_SIZE + entry.compressedSize + TRAILER_SIZE, 0),
  );
  const view = new DataView(members.buffer);
  let size = 0;
  for (let next = 0, at = 0; next < entries.length; next++) {
    const entry = entries[next] as ZipEntry;
    const { compressedSize } = entry;
    const offset = entry.localHeader().dataOffset ?? 0;
    const { start, bytes } = windowOf(entry.source, offset, compressedSize);
    view.setUint32(at, GZIP_START, true);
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
      resolve(error === null && inflated.length === size ? inflated : undefined);
    });
  });
}
