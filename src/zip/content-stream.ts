import { pipeline, Readable } from "node:stream";
import { createInflateRaw } from "node:zlib";
import { MIB } from "../limits.js";
import type { ZipEntry } from "./entry.js";
import { Method } from "./format.js";

/**
 * The content of an entry of any size, inflated on zlib's threads. Only for an entry with no obstacle.
 * Nothing is compared with the declared size or CRC-32 here.
 */
export function contentStream(entry: ZipEntry): AsyncIterable<Buffer> {
  const stored = Readable.from(entry.storedChunks(), { objectMode: false });
  if (entry.method === Method.STORED) return stored;
  const chunkSize = Math.max(64, Math.min(MIB, entry.size + 1));
  // A failure destroys the inflater, and so reaches whoever iterates it.
  return pipeline(stored, createInflateRaw({ chunkSize }), () => {});
}
