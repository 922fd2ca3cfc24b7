import { constants, deflateRawSync } from "node:zlib";
import { deflateReproducibly } from "../zip/write/deflate.js";

/** zlib's bytes depend on Node's version and on the processor. Those of the pinned fflate do not. */
export type Compression = "none" | "fast" | "reproducible";

/** Quicker than level 6, for a jar that is under 1% larger. */
const ZLIB_LEVEL = 5;

/** Compresses one piece of a file. All but the `last` end on a byte boundary, so the pieces join into one stream. */
export function compress(piece: Uint8Array, last: boolean, compression: Compression): Uint8Array {
  if (compression === "none" || piece.length === 0) return piece;
  if (compression === "fast") {
    const finishFlush = last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    const chunkSize = 128 + piece.length + (piece.length >> 8);
    return deflateRawSync(piece, { level: ZLIB_LEVEL, finishFlush, chunkSize });
  }
  return deflateReproducibly(piece, last);
}
