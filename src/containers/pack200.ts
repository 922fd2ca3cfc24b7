import { jarOfFiles } from "../pack200/jar.js";
import { type Chunks, unpack } from "../pack200/unpack/index.js";
import { PagedSource } from "./paged-source.js";
import type { Place } from "./place.js";
import type { Run } from "./run.js";
import { searchZip } from "./zip.js";

/** Unpacks a Pack200 archive into memory, and searches the jar. */
export async function searchPack200(chunks: Chunks, place: Place, run: Run): Promise<void> {
  const subject = "the jar in its Pack200 data";
  const source = new PagedSource();
  try {
    for await (const piece of jarOfFiles(unpack(chunks, run))) {
      source.append(piece);
      run.hold(piece.length, subject);
    }
    await searchZip(source, place, run);
  } finally {
    run.hold(-source.size, subject);
  }
}
