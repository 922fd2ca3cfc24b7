import { Deflate, deflateSync } from "fflate";
import { concat } from "../../../validators/bytes.js";

/** Changing these changes the bytes of every reproducible build. */
const OPTIONS = { level: 4, mem: 2 } as const;

/**
 * Deflates a file, or one piece of it, to the same bytes on every platform. All pieces but the `last` end on a byte
 * boundary, so they join into one stream.
 */
export function deflateReproducibly(piece: Uint8Array, last = true): Uint8Array {
  if (last) return deflateSync(piece, OPTIONS);
  const chunks: Uint8Array[] = [];
  const stream = new Deflate(OPTIONS, (chunk) => chunks.push(chunk));
  stream.push(piece);
  stream.flush(true);
  return concat(chunks);
}
