// An application in a tar. This needs `Buffer`, and nothing else of Node.
import { UnreadableJarError } from "../common/errors.js";
import { Budget } from "../common/limits.js";
import type { Place } from "../containers/place.js";
import { Run } from "../containers/run.js";
import { searchStream } from "../containers/stream.js";
import { MemberTree } from "../packagings/files/member-tree.js";
import { listTar, readTar } from "../packagings/files/tar-tree.js";
import { recogniseInArchive } from "../packagings/index.js";
import { type ByteSource, chunksOf } from "../zip/source.js";
import type { OtherFormats } from "./check-bytes.js";
import type { Contents } from "./contents.js";

export const OTHER_FORMATS: OtherFormats = {
  searchStream,
  readTar: (source, { spool }, run) => readTar(source, spool, run),
  async searchOther(source, place, contents) {
    const trial = Object.assign(new Budget(contents.run.budget.limits), { inputSize: source.size });
    if ((await hasLayout(chunksOf(source), trial, contents)) && (await takeTar(source, place, contents)))
      return;
    await searchStream(chunksOf(source), undefined, place, contents.run);
  },
};

/** What keeps a tar from being read is reported by the search for its jars, which keeps those before the damage. */
export async function hasLayout(
  chunks: AsyncIterable<Uint8Array>,
  trial: Budget,
  contents: Contents,
): Promise<boolean> {
  try {
    const members = await listTar(chunks, new Run(trial, searchStream, undefined, contents));
    return members !== undefined && recogniseInArchive(contents.topOf(new MemberTree(members))) !== undefined;
  } catch (error) {
    if (error instanceof UnreadableJarError) return false;
    throw error;
  }
}

/** Gives `false` if its jars are still to be searched for. */
export async function takeTar(source: ByteSource, place: Place, contents: Contents): Promise<boolean> {
  const { run, opener } = contents;
  run.budget.inputSize = source.size;
  const found = recogniseInArchive(contents.topOf(new MemberTree(await readTar(source, opener.spool, run))));
  return found !== undefined && contents.takeLayout(found.top, found.packaging, place);
}
