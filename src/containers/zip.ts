import { UnreadableJarError } from "../common/errors.js";
import type { ZipArchive } from "../zip/archive.js";
import { contentStream } from "../zip/content-stream.js";
import type { ZipEntry } from "../zip/entry.js";
import { Flag, Method } from "../zip/format.js";
import { type ByteSource, memorySource, sliceOf } from "../zip/source.js";
import { verifyEntries } from "../zip/verify.js";
import { type Format, formatOf, HEAD_SIZE } from "./formats.js";
import { mayHoldJar, NestedArchives } from "./nested-archives.js";
import { hasArchiveName, hasJarName, inside, type Place } from "./place.js";
import { isDamage, type Run } from "./run.js";
import { Spool } from "./spool.js";
import { isJar } from "./zip-layout.js";

/** Yields a zip if it is a jar, and then the jars in it. */
export async function searchZip(source: ByteSource, place: Place, run: Run): Promise<void> {
  await run.withZip(source, place, async (zip) => {
    if (!place.inJar && !hasJarName(place.path) && (await run.offerZip(zip, place))) return;
    if (isJar(zip, place)) await searchJar(zip, place, run);
    else if (!place.inJar) await searchPlainZip(zip, place, run);
  });
}

/** A zip is read from its end, so one that comes as a stream is gathered first. */
export async function searchStreamedZip(
  chunks: AsyncIterable<Uint8Array>,
  size: number | undefined,
  place: Place,
  run: Run,
): Promise<void> {
  const spool = new Spool(size, run);
  try {
    for await (const chunk of chunks) spool.append(chunk);
    await run.holding(spool.held, () => searchZip(spool, place, run));
  } finally {
    spool.close();
  }
}

async function searchJar(zip: ZipArchive, place: Place, run: Run): Promise<void> {
  const nested = new NestedArchives(zip, place);
  await run.yieldJar({ zip, place, nested });
  makeRoomForInner(zip, place);
  for (const { entry, format, role } of nested.found) {
    const inner = { ...inside(place, entry.name), inJar: true };
    try {
      await searchEntry(entry, format, inner, run);
    } catch (error) {
      // An archive that the jar only hands on may never have been meant as a jar, so damage to it is not reported.
      if (role === "library" || !isDamage(error)) run.yieldFault(inner, error);
    }
  }
}

/** A plain zip is not yielded, so damage to any of its entries must be told here. */
async function searchPlainZip(zip: ZipArchive, place: Place, run: Run): Promise<void> {
  const nested: [ZipEntry, Format][] = [];
  await verifyEntries(zip, (entry, content) => {
    const format = formatOf(content.subarray(0, HEAD_SIZE));
    if (mayHoldJar(entry, format)) nested.push([entry, format]);
  });
  makeRoomForInner(zip, place);
  for (const [entry, format] of nested) {
    const inner = inside(place, entry.name);
    await searchEntry(entry, format, inner, run).catch((error) => run.yieldFault(inner, error));
  }
  for (const entry of zip.files) {
    // Nothing reads a directory entry, and some tools mark it as deflated without giving it any bytes.
    if (entry.name.endsWith("/")) continue;
    const feature = unreadFeature(entry);
    const damage = feature === undefined ? entry.damage() : undefined;
    if (damage !== undefined) throw new UnreadableJarError(`its entry ${entry.name} ${damage}`);
    if (feature !== undefined && hasArchiveName(entry.name)) {
      const reason = `it is ${feature} inside the zip, which is not read; unpack it first with 7z x`;
      run.yieldFault(inside(place, entry.name), new UnreadableJarError(reason));
    }
  }
}

/** Entries keep their content, so that inner archives are inflated once. Deeply nested zips let it go, or it would add up. */
function makeRoomForInner({ files }: ZipArchive, { depth }: Place): void {
  if (depth > 1) for (const entry of files) entry.forget();
}

/** No JVM has to read a plain zip, so it may use what a jar may not. */
function unreadFeature(entry: ZipEntry): string | undefined {
  if (!entry.isUnsupported()) return undefined;
  return entry.flags & Flag.ENCRYPTED ? "encrypted" : `compressed with method ${entry.method}`;
}

/** The entry must have been found sound. An entry of no known format gets here only with a jar's name, and is read as a zip. */
async function searchEntry(entry: ZipEntry, { kind }: Format, place: Place, run: Run): Promise<void> {
  const source = kind === "zip" ? randomAccess(entry) : undefined;
  if (source !== undefined) return searchZip(source, place, run);
  const search = kind === "zip" || kind === "unknown" ? searchStreamedZip : run.searchStream;
  return search(contentStream(entry), entry.size, place, run);
}

/** A stored entry is read where it lies, whatever its size. */
export function randomAccess(entry: ZipEntry): ByteSource | undefined {
  if (entry.method === Method.STORED)
    return sliceOf(entry.source, entry.localHeader().dataOffset ?? 0, entry.size);
  return entry.isSmall() ? memorySource(entry.read() ?? new Uint8Array()) : undefined;
}
