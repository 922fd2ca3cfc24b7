import type { OpenedJar } from "../check/open.js";
import { validateJar } from "../check/validate.js";
import { UnreadableJarError } from "../errors.js";
import { contentStream } from "../zip/content-stream.js";
import type { ZipEntry } from "../zip/entry.js";
import { Method } from "../zip/format.js";
import { type ByteSource, memorySource } from "../zip/source.js";
import { type ContentVisitor, verifyEntries } from "../zip/verify.js";
import { type Format, formatOf, HEAD_SIZE } from "./formats.js";
import { hasJarName, inside, type Place } from "./place.js";
import { isDamage, type Run } from "./run.js";
import { isJar, isLink, type Role, roleFinder } from "./zip-layout.js";

/** Checks a zip if it is a jar, and then the jars in it. */
export async function checkZip(source: ByteSource, place: Place, run: Run): Promise<void> {
  const opened = run.openZip(source, place);
  if (isJar(opened, place)) await checkJarAndLibraries(opened, place, run);
  else if (!place.inJar) await searchPlainZip(opened, place, run);
}

async function checkJarAndLibraries(opened: OpenedJar, place: Place, run: Run): Promise<void> {
  let roleOf: ((name: string) => Role) | undefined;
  const nested: [ZipEntry, Role][] = [];
  let resources = 0;
  const visit: ContentVisitor = (entry, content) => {
    const named = hasJarName(entry.name);
    if (!named && !startsLikeZip(content)) return;
    const { kind } = formatOf(content.subarray(0, HEAD_SIZE));
    if (!mayHoldJar(entry, kind)) return;
    const role = (roleOf ??= roleFinder(opened, place))(entry.name);
    if (role === "library") nested.push([entry, named ? role : "cargo"]);
    else if (role === "cargo" && kind === "zip") nested.push([entry, role]);
    else if (named) resources++;
  };
  const report = await validateJar(opened, place.path, run.optionsFor(place), visit);
  run.report(
    resources === 0 ? report : { ...report, notes: [...(report.notes ?? []), unchecked(resources)] },
  );

  for (const [entry, role] of nested) {
    const inner = { ...inside(place, entry.name), inJar: true };
    try {
      await checkEntry(entry, inner, run);
    } catch (error) {
      // Nothing says that cargo was meant to be a jar.
      if (role === "library" || !isDamage(error)) run.reportFault(inner, error);
    }
  }
}

/** With `PK`, or with the `#!` of a launch script. It spares most resources a closer look. */
function startsLikeZip(content: Buffer): boolean {
  return (content[0] === 0x50 && content[1] === 0x4b) || (content[0] === 0x23 && content[1] === 0x21);
}

function unchecked(count: number): string {
  return count === 1
    ? "1 jar inside it is a resource, outside the library folders, and was not checked"
    : `${count} jars inside it are resources, outside the library folders, and were not checked`;
}

/** No rule reports on a plain zip, so damage to any of its entries makes it unreadable. */
async function searchPlainZip({ zip }: OpenedJar, place: Place, run: Run): Promise<void> {
  const nested: ZipEntry[] = [];
  await verifyEntries(zip, (entry, content) => {
    if (mayHoldJar(entry, formatOf(content.subarray(0, HEAD_SIZE)).kind)) nested.push(entry);
  });
  for (const entry of nested) {
    const inner = inside(place, entry.name);
    await checkEntry(entry, inner, run).catch((error) => run.reportFault(inner, error));
  }
  for (const entry of zip.files) {
    const damage = entry.damage();
    if (damage !== undefined) throw new UnreadableJarError(`its entry ${entry.name} ${damage}`);
  }
}

function mayHoldJar(entry: ZipEntry, kind: Format["kind"]): boolean {
  return kind === "unknown" ? hasJarName(entry.name) && !isLink(entry) : kind !== "apple-double";
}

/** Only for an entry that was found sound. */
async function checkEntry(entry: ZipEntry, place: Place, run: Run): Promise<void> {
  const source = randomAccess(entry);
  if (source !== undefined && formatOf(source.read(0, HEAD_SIZE)).kind === "zip")
    return checkZip(source, place, run);
  const { checkStream } = await import("./stream.js");
  return checkStream(contentStream(entry), entry.size, place, run);
}

/** A stored entry is read where it lies, whatever its size. */
function randomAccess(entry: ZipEntry): ByteSource | undefined {
  if (entry.isSmall()) return memorySource(entry.read() ?? new Uint8Array());
  if (entry.method !== Method.STORED) return undefined;
  const { source, size } = entry;
  const start = entry.localHeader().dataOffset ?? 0;
  return {
    size,
    read: (offset, length) => source.read(start + offset, Math.max(0, Math.min(length, size - offset))),
  };
}
