import { groupBy } from "../collections.js";
import { packageOf } from "../classfile/class-model.js";
import { DESCRIPTOR, type Entry } from "../model/entry.js";
import { type JarModel, oldestRelease } from "../model/jar.js";
import { within } from "../model/javas.js";
import { united } from "../model/loading-javas.js";
import { extend, type Span } from "../model/releases.js";
import type { Problem } from "../model/problem.js";
import type { EntryCoverage } from "./check-entries.js";
import { entryName, type Signature } from "./check-signature.js";
import { addedEntries, type MixedPackage, mixedSigners, removedEntries } from "./problems.js";
import type { SignedManifest } from "./signed-manifest.js";

/**
 * Reports what was added after signing: as an error where a class loader refuses it, else in one warning. `ownFiles` are those
 * that make up the signatures.
 */
export function* checkAdded(
  jar: JarModel,
  { partlySigned }: EntryCoverage,
  signatures: readonly Signature[],
  ownFiles: ReadonlySet<Entry | undefined>,
): Generator<Problem> {
  const signersOf = (entry: Entry): readonly Signature[] => partlySigned.get(entry) ?? signatures;
  const incomplete = [...partlySigned.keys()].filter((entry) => !ownFiles.has(entry));
  const suspects = new Set(incomplete.filter(isLoadable).map(({ path }) => packageOf(path)));
  const blamed = new Set<Entry>();
  if (suspects.size > 0) {
    const classes = jar.files.filter((entry) => isLoadable(entry) && suspects.has(packageOf(entry.path)));
    for (const members of groupBy(classes, ({ path }) => packageOf(path)).values()) {
      const mixed = findMixture(jar, members, signersOf);
      const spans = signatures.flatMap(({ javas }) => within(mixed?.spans ?? [], javas));
      if (mixed === undefined || spans.length === 0) continue;
      for (const entry of mixed.lacking) blamed.add(entry);
      yield mixedSigners({ ...mixed, spans: united(spans) });
    }
  }
  const [first, ...more] = incomplete.filter((entry) => signersOf(entry).length === 0 && !blamed.has(entry));
  if (first !== undefined) yield addedEntries([first, ...more]);
}

export function* checkRemoved(
  jar: JarModel,
  manifest: SignedManifest,
  signatures: readonly Signature[],
): Generator<Problem> {
  const present = new Set(jar.records.map(({ name }) => name));
  const removed: string[] = [];
  for (const [sectionName, headers] of manifest.headers) {
    const name = entryName(sectionName);
    if (present.has(name) || name.endsWith("/") || manifest.sectionDigests.hashesIn(headers).length === 0)
      continue;
    if (signatures.some((signature) => signature.covers(name))) removed.push(name);
  }
  if (removed.length > 0) yield removedEntries(jar.manifestEntry, removed);
}

function isLoadable({ isClass, path }: Entry): boolean {
  return isClass && path !== DESCRIPTOR && !path.startsWith("META-INF/");
}

/** A class loader demands the same certificates of all classes of one package. `members` are all their copies. */
function findMixture(
  jar: JarModel,
  members: readonly Entry[],
  signersOf: (entry: Entry) => readonly Signature[],
): MixedPackage | undefined {
  const certificatesOf = (entry: Entry): Set<string> =>
    new Set(signersOf(entry).flatMap(({ identities }) => identities));
  const copies = members.filter(({ release }) => jar.multiRelease || release === undefined);
  const oldest = jar.derived(oldestRelease);
  const starts = [...new Set(copies.map(({ release = oldest }) => Math.max(release, oldest)))];

  const lacking = new Set<Entry>();
  const spans: Span[] = [];
  let signed: Entry | undefined;
  for (const [index, from] of starts.entries()) {
    // The copies ascend by release, so the last of a path is the one in the view.
    const visible = copies.filter(({ release = oldest }) => release <= from);
    const view = [...new Map(visible.map((entry) => [entry.path, entry])).values()];
    const all = new Set(view.flatMap((entry) => [...certificatesOf(entry)]));
    const short = view.filter((entry) => certificatesOf(entry).size < all.size);
    const [first] = short;
    if (first === undefined) continue;
    const own = certificatesOf(first);
    signed ??= view.find((entry) => [...certificatesOf(entry)].some((identity) => !own.has(identity)));
    for (const entry of short) lacking.add(entry);
    extend(spans, { from, until: starts[index + 1] ?? Infinity });
  }
  const [first, ...more] = lacking;
  return first && signed && { lacking: [first, ...more], signed, spans };
}
