import { zlib } from "#zlib";
import type { ZipEntry } from "./entry.js";
import { Method } from "./format.js";

/**
 * The content of an entry of any size, inflated on other threads where there are any. Only for an entry with no obstacle.
 * Nothing is compared with the declared size or CRC-32 here.
 */
export async function* contentStream(entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const stored = entry.storedChunks();
  yield* entry.method === Method.STORED ? stored : zlib.inflateStream(stored, entry.size);
}
