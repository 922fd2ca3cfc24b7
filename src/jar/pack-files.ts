import { setImmediate as nextTurn } from "node:timers/promises";
import { MIB } from "../common/limits.js";
import type { Compression } from "./compress.js";
import type { DeflatePool } from "./deflate-pool.js";
import type { FileItem } from "./items.js";
import { costOf, packBatch, type PackedBatch, type Piece, PIECE_SIZE, pieceLength } from "./pieces.js";

const BATCH_COST = MIB / 2;
const BATCHES_AHEAD = 8;

export interface PackedPiece {
  readonly bytes: Uint8Array;
  readonly crc32: number;
}

/** The compressed pieces of the files, batch by batch and in their order, however many threads make them. */
export async function* packFiles(
  files: readonly FileItem[],
  compression: Compression,
  pool: DeflatePool,
): AsyncGenerator<PackedPiece[], void> {
  const batches = inBatches(files);
  const pending: (PackedBatch | Promise<PackedBatch | Error>)[] = [];
  for (const [index, pieces] of batches.entries()) {
    const batch = { pieces, compression };
    // This thread takes the batches for which no worker has room, and so also works while those are starting.
    if (pool.hasRoom(batches.length - index)) pending.push(pool.pack(batch));
    else {
      pending.push(await packBatch(batch));
      await nextTurn(); // lets the workers' answers, Ctrl-C and timers through
    }
    for (const oldest of pending.splice(0, pending.length - pool.size * BATCHES_AHEAD))
      yield split(await oldest);
  }
  for (const answer of pending) yield split(await answer);
}

function inBatches(files: readonly FileItem[]): Piece[][] {
  const batches: Piece[][] = [];
  let cost = Infinity;
  for (const { path, size, modified } of files) {
    // An empty file has one empty piece.
    for (let offset = 0; offset === 0 || offset < size; offset += PIECE_SIZE) {
      if (cost >= BATCH_COST) {
        batches.push([]);
        cost = 0;
      }
      batches.at(-1)?.push({ path, size, modified, offset });
      cost += costOf(pieceLength({ size, offset }));
    }
  }
  return batches;
}

function split(answer: PackedBatch | Error): PackedPiece[] {
  if (!("data" in answer)) throw answer;
  let at = 0;
  return answer.pieces.map(({ length, crc32 }) => ({
    bytes: answer.data.subarray(at, (at += length)),
    crc32,
  }));
}
