import type * as Fflate from "fflate";
import { loadLibrary } from "../platform/package.js";
import type { ZipEntry } from "./entry.js";

/** Deflate expands about 1,000 times at most, which bounds what one piece can turn into. */
const PIECE = 1 << 14;

/** Inflates an entry of any size without waiting, which Node's zlib cannot do. Stops once it passes its declared size. */
export function inflateInChunks(entry: ZipEntry, visit: (chunk: Uint8Array) => void): void {
  let size = 0;
  const inflater = new (loadLibrary<typeof Fflate>("fflate").Inflate)((chunk) => {
    size += chunk.length;
    visit(chunk);
  });
  for (const piece of entry.storedChunks(PIECE)) {
    inflater.push(piece);
    if (size > entry.size) return;
  }
  inflater.push(new Uint8Array(), true);
}
