import { setImmediate as nextTurn } from "node:timers/promises";
import type * as Fflate from "fflate";
import type { CodecName } from "../../containers/formats.js";
import { MIB } from "../../limits.js";
import { loadLibrary } from "../../platform/package.js";
import { writeAll } from "../../zip/write/file-writer.js";
import { type ArchiveJob, archivePieces } from "./job.js";

/** Writes the whole archive, and lets Ctrl-C and timers through meanwhile. */
export async function writeArchive(
  job: ArchiveJob,
  codec: CodecName | undefined,
  onProgress: (text: string) => void = () => {},
): Promise<void> {
  const write = (bytes: Uint8Array): void => writeAll(job.descriptor, bytes);
  // Unlike zlib, fflate writes the same bytes on every machine.
  const gzip = codec && new (loadLibrary<typeof Fflate>("fflate").Gzip)({ mtime: 0 }, write);
  for (const batch of inBatches(await archivePieces(job, onProgress))) {
    if (gzip === undefined) write(batch);
    else gzip.push(batch);
    await nextTurn();
  }
  gzip?.push(new Uint8Array(), true);
}

function* inBatches(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  const batch: Uint8Array[] = [];
  let size = 0;
  for (const piece of pieces) {
    batch.push(piece);
    size += piece.length;
    if (size < MIB) continue;
    yield Buffer.concat(batch.splice(0));
    size = 0;
  }
  if (size > 0) yield Buffer.concat(batch);
}
