import CRC32 from "crc-32";
import { Inflate, inflateSync } from "fflate";
import { concat } from "../../validators/bytes.js";
import { inflatePieces } from "./inflate-pieces.js";
import type { Zlib } from "./zlib.js";

export const zlib: Zlib = {
  // fflate does not export its CRC-32.
  crc32: (bytes, before = 0) => CRC32.buf(bytes, before) >>> 0,
  inflate,
  inflatePieces: (deflated) => inflatePieces(Inflate, deflated),
  inflateStream: (deflated) => inflatePieces(Inflate, deflated),
};

function inflate(deflated: Uint8Array, size: number): Uint8Array | undefined {
  // fflate accepts zero bytes as an empty stream, but zlib, and so a JVM, refuses them.
  if (deflated.length === 0) throw new Error("unexpected end of file");
  return inflatedAtOnce(deflated, size) ?? inflatedInPieces(deflated, size);
}

/** `inflateSync` runs through a whole bomb even when its output is full, so after one fault or wrong size it is not used again. */
let sizesHaveHeld = true;

/** The stream decoder allocates large buffers for each entry, which is most of the work for a small one. */
function inflatedAtOnce(deflated: Uint8Array, size: number): Uint8Array | undefined {
  if (!sizesHaveHeld) return undefined;
  try {
    const content = inflateSync(deflated, { out: new Uint8Array(size + 1) });
    if (content.length === size) return content;
  } catch {
    // The stream decoder tells what is wrong.
  }
  sizesHaveHeld = false;
  return undefined;
}

function inflatedInPieces(deflated: Uint8Array, size: number): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (const piece of inflatePieces(Inflate, [deflated])) {
    length += piece.length;
    if (length > size) return undefined;
    pieces.push(piece);
  }
  return pieces.length === 1 ? pieces[0] : concat(pieces);
}
