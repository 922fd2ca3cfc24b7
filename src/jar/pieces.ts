import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";
import { causeOf, errorCode, Refusal } from "../common/errors.js";
import { MIB } from "../common/limits.js";
import { type Compression, compressorFor } from "./compress.js";

/** Files are compressed in pieces of this size. Changing it changes the bytes of reproducible builds. */
export const PIECE_SIZE = MIB;

/** A part of a file. It is plain data, as are a batch and its result, so that they can cross threads. */
export interface Piece {
  readonly path: string;
  /** The size and the time of the whole file, when the inputs were listed. */
  readonly size: number;
  readonly modified: number;
  readonly offset: number;
}

export interface Batch {
  readonly pieces: readonly Piece[];
  readonly compression: Compression;
}

export interface PackedBatch {
  /** The compressed pieces, end to end. */
  readonly data: Uint8Array<ArrayBuffer>;
  readonly pieces: readonly { readonly length: number; readonly crc32: number }[];
}

/** Opening a file and starting a deflater take as long as compressing this many bytes. */
const COST_OF_A_FILE = 2048;

export function costOf(size: number): number {
  return COST_OF_A_FILE + size;
}

export function pieceLength({ size, offset }: Pick<Piece, "size" | "offset">): number {
  return Math.min(PIECE_SIZE, size - offset);
}

export async function packBatch({ pieces, compression }: Batch): Promise<PackedBatch> {
  const compress = await compressorFor(compression);
  const packed = pieces.map((piece) => {
    const content = readInput(piece, pieceLength(piece));
    const bytes = compress(content, piece.offset + content.length === piece.size);
    return { bytes, crc32: crc32(content) };
  });
  const data = Buffer.allocUnsafeSlow(packed.reduce((sum, { bytes }) => sum + bytes.length, 0));
  let at = 0;
  for (const { bytes } of packed) {
    data.set(bytes, at);
    at += bytes.length;
  }
  return { data, pieces: packed.map(({ bytes, crc32 }) => ({ length: bytes.length, crc32 })) };
}

/** Reads from an input, and refuses if the file is not what it was when it was listed: the jar would mix two builds. */
export function readInput({ path, size, modified, offset }: Piece, length: number): Buffer {
  // The spare byte finds a file that holds more than its size says.
  const content = Buffer.allocUnsafe(length + 1);
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, a file that was swapped for a pipe would hang the open.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const room = offset + length === size ? length + 1 : length;
    let filled = 0;
    let count: number;
    do {
      count = readSync(descriptor, content, filled, room - filled, offset + filled);
      filled += count;
    } while (count > 0 && filled < length);
    const now = fstatSync(descriptor);
    if (filled === length && now.size === size && now.mtimeMs === modified)
      return content.subarray(0, length);
  } catch (error) {
    throw new Refusal(
      `${path}: ${errorCode(error) === "ENOENT" ? "it vanished while the jar was being written" : causeOf(error)}`,
    );
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw new Refusal(`${path}: it changed while the jar was being written`);
}
