import type { Inflate } from "fflate";

/** Deflate expands about 1,000 times at most, which bounds what one piece can turn into. */
const PIECE = 1 << 14;

/** Inflates any amount synchronously, which Node's zlib cannot do. The caller loads fflate, because Node seldom needs it. */
export function* inflatePieces(
  Inflater: typeof Inflate,
  deflated: Iterable<Uint8Array>,
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflater = new Inflater((chunk) => chunk.length > 0 && ready.push(chunk));
  for (const chunk of deflated) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      inflater.push(chunk.subarray(at, at + PIECE));
      yield* ready.splice(0);
    }
  }
  inflater.push(new Uint8Array(), true);
  yield* ready;
}
