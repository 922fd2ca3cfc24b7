import type { Entry } from "../model/entry.js";
import { isManifestName, type JarModel } from "../model/jar.js";
import { within } from "../model/javas.js";
import { united } from "../model/loading-javas.js";
import { EVERY_RELEASE } from "../model/releases.js";
import type { Note, Problem } from "../model/problem.js";
import { isDisabledHash } from "./algorithms.js";
import { entryName, type Signature } from "./check-signature.js";
import type { Comparison } from "./digests.js";
import { changedEntries, type EntryChange, unenforcedNote, unknownDigestNote } from "./problems.js";
import { isSignatureRelated } from "./signature-files.js";
import { type SignedManifest, unknownIn } from "./signed-manifest.js";

const MOST_USUAL_DIGESTS = 4;

export interface EntryCoverage {
  /** For each entry that can be signed and lacks some enforced signature, those that a current JVM credits it with. */
  readonly partlySigned: ReadonlyMap<Entry, readonly Signature[]>;
  /** Whether each section of the manifest belongs to an entry of the jar. */
  readonly usesEverySection: boolean;
}

/** Holds the content of each signed entry against its digests in the manifest. */
export function* checkEntries(
  jar: JarModel,
  manifest: SignedManifest,
  signatures: readonly Signature[],
): Generator<Problem | Note, EntryCoverage> {
  const { headers, sectionDigests } = manifest;
  const enforcedCount = signatures.filter(isEnforced).length;
  const partlySigned = new Map<Entry, readonly Signature[]>();
  const changes: EntryChange[] = [];
  const ignoredChanges: EntryChange[] = [];
  // A JVM verifies every file that a signature covers, whatever its name.
  const signable = jar.files.filter(({ name }) =>
    isSignatureRelated(name) ? !isManifestName(name) && signatures.some((one) => one.covers(name)) : true,
  );
  const remaining = withoutPlainlySigned(signable, manifest, signatures);
  for (const entry of remaining) {
    const { name, file } = entry;
    const covering = signatures.filter((signature) => signature.covers(name));
    const enforced = covering.filter(isEnforced);
    if (enforced.length < enforcedCount) partlySigned.set(entry, enforced);
    if (covering.length === 0 || file.damage() !== undefined) continue;

    const own = headers.get(name) ?? headers.get(`./${name}`) ?? headers.get(`/${name}`);
    const comparisons = own === undefined ? [] : sectionDigests.compare(own, file);
    const noteChange = (algorithm: string | undefined, isChecked: boolean): void => {
      const readers = jar.multiRelease ? jar.spanOf(entry) : EVERY_RELEASE;
      const javas = isChecked ? within(united(enforced.map((one) => one.javas)), readers) : [];
      (enforced.length > 0 ? changes : ignoredChanges).push({ entry, algorithm, javas });
    };
    const counts = ({ hash }: Comparison): boolean => isCounted(hash, enforced);
    const wrong = comparisons.filter(({ matches }) => matches === false);
    const refused = wrong.find(counts);
    if (wrong[0] !== undefined) {
      noteChange((refused ?? wrong[0]).written, refused !== undefined);
    } else if (own !== undefined && comparisons.length === 0) {
      noteChange(undefined, true);
    } else if (!comparisons.some(counts)) partlySigned.set(entry, []);
    const unknown = unknownIn(comparisons);
    if (unknown !== undefined) yield unknownDigestNote(unknown);
  }
  for (const enforced of [true, false]) {
    yield* changedEntries(changes.filter(({ javas }) => javas.length > 0 === enforced));
  }
  yield* changedEntries(ignoredChanges).map(unenforcedNote);
  const used = signable.length - remaining.filter(({ name }) => !headers.has(name)).length;
  return { partlySigned, usesEverySection: used === headers.size };
}

export function isEnforced({ identities }: Signature): boolean {
  return identities.length > 0;
}

function isCounted(hash: string, enforced: readonly Signature[]): boolean {
  return enforced.some(({ timestamp }) => !isDisabledHash(hash, timestamp));
}

/**
 * A shortcut for jars whose signatures all cover the whole manifest. It leaves out each entry whose section has the same
 * digest headers as the first entry's section, all with the right values.
 */
function withoutPlainlySigned(
  entries: readonly Entry[],
  { headers, sectionDigests }: SignedManifest,
  signatures: readonly Signature[],
): readonly Entry[] {
  const model = headers.get(entries.find(({ name }) => headers.has(name))?.name ?? "") ?? "";
  const hashes = sectionDigests.hashesIn(model);
  if (
    !signatures.every(({ isWhole }) => isWhole) ||
    hashes.length > MOST_USUAL_DIGESTS ||
    !hashes.some((hash) => isCounted(hash, signatures.filter(isEnforced)))
  )
    return entries;
  const matches = sectionDigests.matcherLike(model);
  return entries.filter(({ name, file }) => {
    if (entryName(name) !== name) return true;
    const own = headers.get(name);
    return own === undefined || file.damage() !== undefined || !matches(own, file);
  });
}
