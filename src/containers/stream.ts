import { readers } from "#readers";
import { UnreadableJarError } from "../common/errors.js";
import { GZIP_ALLOWANCE, MIB } from "../common/limits.js";
import type { Member } from "./member.js";
import { ByteReader } from "./byte-reader.js";
import { type ArchiveName, type CodecName, formatOf, HEAD_SIZE } from "./formats.js";
import { hasJarName, inside, type Place } from "./place.js";
import { isDamage, type Run } from "./run.js";
import { searchStreamedZip } from "./zip.js";

/** A codec may inflate this much at any ratio. That is about as much as it inflates in a second. */
const ALLOWANCES: Readonly<Record<CodecName, number>> = {
  gzip: GZIP_ALLOWANCE,
  xz: 256 * MIB,
  bzip2: 128 * MIB,
};

/** Yields every jar in a stream of any format. `size` is its length, where that is known. */
export async function searchStream(
  chunks: AsyncIterable<Uint8Array>,
  size: number | undefined,
  place: Place,
  run: Run,
  codecs = 0,
): Promise<void> {
  const input = new ByteReader(chunks);
  try {
    await searchContent(input, size, place, run, codecs);
    await input.drain();
  } catch (error) {
    // Damaged compressed data gives nonsense long before its checksum comes, which names the real cause.
    if (codecs > 0 && isDamage(error)) await input.drain();
    throw error;
  } finally {
    await input.close();
  }
}

/** `codecs` counts the compressed streams directly around the content, which its path does not show. */
async function searchContent(
  input: ByteReader,
  size: number | undefined,
  place: Place,
  run: Run,
  codecs: number,
): Promise<void> {
  const format = formatOf(await input.peek(HEAD_SIZE));
  switch (format.kind) {
    case "codec":
      run.enter({ ...place, depth: place.depth + codecs });
      return searchStream(decompress(format.name, input, run), undefined, place, run, codecs + 1);
    case "archive":
      return searchArchives(format.name, input, place, run);
    case "pack200":
      return (await readers.Pack200())(input.rest(), place, run);
    case "unsupported":
      throw new UnreadableJarError(format.reason);
    case "zip":
      return searchStreamedZip(input.rest(), size, place, run);
    case "apple-double":
      return;
    case "unknown":
      // A launch script of any length may come first.
      if (hasJarName(place.path) || (place.depth === 0 && !format.blank))
        return searchStreamedZip(input.rest(), size, place, run);
  }
}

export async function* decompress(name: CodecName, input: ByteReader, run: Run): AsyncGenerator<Buffer> {
  input.format = name;
  for await (const chunk of (await readers[name]())(input, run)) {
    run.budget.countInflated(chunk.length, ALLOWANCES[name], `its ${name} data`);
    yield chunk;
  }
}

/** Archives that were joined end to end are read as one. */
async function searchArchives(first: ArchiveName, input: ByteReader, place: Place, run: Run): Promise<void> {
  for (let name = first; ;) {
    run.enter(place);
    input.format = name;
    for await (const member of (await readers[name]())(input, run))
      await searchMember(member, member.content ?? input, place, run);
    if (!(await input.skipZeros())) return;
    const next = formatOf(await input.peek(HEAD_SIZE));
    if (next.kind === "unknown") return;
    if (next.kind !== "archive")
      throw new UnreadableJarError(`another kind of archive follows the end of the ${name} data; split them`);
    name = next.name;
  }
}

async function searchMember(member: Member, archive: ByteReader, outer: Place, run: Run): Promise<void> {
  // In the layer of an image, this is the mark of a file that was deleted.
  if (/(^|\/)\.wh\.[^/]*$/.test(member.name) && member.size === 0) return;
  const place = inside(outer, member.name);
  const { size, obstacle } = member;
  if (size > run.budget.limits.maxInflated) run.budget.countInflated(size, Infinity, place.path);
  // Most members are of no interest, and a look at their first bytes costs far less than a reader.
  const head = await archive.peek(Math.min(size, HEAD_SIZE));
  if (formatOf(head).kind === "unknown" && !hasJarName(member.name)) return;
  try {
    if (obstacle !== undefined) throw new UnreadableJarError(obstacle);
    await searchStream(archive.take(size), size, place, run);
  } catch (error) {
    if (archive.failure !== undefined && error instanceof UnreadableJarError) throw archive.failure;
    run.yieldFault(place, error);
  }
}
