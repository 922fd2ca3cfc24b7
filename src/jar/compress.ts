import { constants, deflateRawSync } from "node:zlib";

/** zlib's bytes depend on Node's version and on the processor. Those of the pinned fflate do not. */
export type Compression = "none" | "fast" | "reproducible";

/** Quicker than level 6, for a jar that is under 1% larger. */
const ZLIB_LEVEL = 5;

/** Compresses one piece of a file. All but the `last` end on a byte boundary, so the pieces join into one stream. */
export type Compressor = (piece: Uint8Array, last: boolean) => Uint8Array;

/** An empty file is stored. */
function unlessEmpty(deflate: Compressor): Compressor {
  return (piece, last) => (piece.length === 0 ? piece : deflate(piece, last));
}

export const compressQuickly = unlessEmpty((piece, last) => {
  const finishFlush = last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
  const chunkSize = 128 + piece.length + (piece.length >> 8);
  return deflateRawSync(piece, { level: ZLIB_LEVEL, finishFlush, chunkSize });
});

/** fflate is loaded only where it is used, because that would delay the start of each thread. */
export async function compressorFor(compression: Compression): Promise<Compressor> {
  if (compression === "none") return (piece) => piece;
  if (compression === "fast") return compressQuickly;
  return unlessEmpty((await import("../zip/write/deflate.js")).deflateReproducibly);
}
