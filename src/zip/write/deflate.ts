import { constants, deflateRawSync } from "node:zlib";
import type * as Fflate from "fflate";
import { loadLibrary } from "../../platform/package.js";

/** zlib's bytes depend on Node's version and on the processor. Those of the pinned fflate do not. */
export type Compression = "none" | "fast" | "reproducible";

/** Quicker than level 6, for a jar that is under 1% larger. */
const ZLIB_LEVEL = 5;
/** Changing these changes the bytes of every reproducible build. */
const FFLATE_OPTIONS = { level: 4, mem: 2 } as const;

let fflate: typeof Fflate | undefined;

/** Compresses one piece of a file. All but the `last` end on a byte boundary, so the pieces join into one stream. */
export function compress(piece: Uint8Array, last: boolean, compression: Compression): Uint8Array {
  if (compression === "none" || piece.length === 0) return piece;
  if (compression === "fast") {
    const finishFlush = last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    const chunkSize = 128 + piece.length + (piece.length >> 8);
    return deflateRawSync(piece, { level: ZLIB_LEVEL, finishFlush, chunkSize });
  }
  fflate ??= loadLibrary<typeof Fflate>("fflate");
  if (last) return fflate.deflateSync(piece, FFLATE_OPTIONS);
  const chunks: Uint8Array[] = [];
  const stream = new fflate.Deflate(FFLATE_OPTIONS, (chunk) => chunks.push(chunk));
  stream.push(piece);
  stream.flush(true);
  return Buffer.concat(chunks);
}
