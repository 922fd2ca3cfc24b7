import type { ByteReader } from "./byte-reader.js";
import type { ArchiveName, CodecName } from "./formats.js";
import type { ReadMembers } from "./member.js";
import type { Place } from "./place.js";
import type { Run } from "./run.js";

type Decode = (input: ByteReader, run: Run) => AsyncIterable<Buffer>;
type Search = (chunks: AsyncIterable<Buffer>, place: Place, run: Run) => Promise<void>;

/**
 * Loads the reader of each format other than zip. It is imported as `#readers`, which package.json maps to node-readers.ts
 * for Node and to portable-readers.ts for a browser.
 */
export type Readers = Readonly<
  Record<CodecName, () => Promise<Decode>> &
    Record<ArchiveName, () => Promise<ReadMembers>> &
    Record<"Pack200", () => Promise<Search>>
>;
