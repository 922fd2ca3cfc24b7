import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import type { Note, Problem } from "../rules/rule.js";
import { isDisabledHash } from "./algorithms.js";
import type { Signature } from "./check-signature.js";
import type { Comparison } from "./digests.js";
import { changedEntries, type EntryChange, unknownDigestNote } from "./problems.js";
import { isSignatureRelated } from "./signature-files.js";
import { type SignedManifest, unknownIn } from "./signed-manifest.js";

/** For each entry that can be signed, the signatures that a current JVM credits it with. */
export type Signers = ReadonlyMap<Entry, readonly Signature[]>;

/** Holds the content of each signed entry against its digests in the manifest. */
export function* checkEntries(
  jar: JarModel,
  manifest: SignedManifest,
  signatures: readonly Signature[],
): Generator<Problem | Note, Signers> {
  const signers = new Map<Entry, readonly Signature[]>();
  const changes: EntryChange[] = [];
  for (const entry of jar.files) {
    const { name, file } = entry;
    if (isSignatureRelated(name)) continue;
    const covering = signatures.filter(({ names }) => names.has(name));
    const enforced = covering.filter(({ identities }) => identities.length > 0);
    signers.set(entry, enforced);
    if (covering.length === 0 || file.damage() !== undefined) continue;

    const { sections, sectionDigests } = manifest;
    const own = sections.get(name) ?? sections.get(`./${name}`) ?? sections.get(`/${name}`);
    const comparisons = own === undefined ? [] : sectionDigests.compare(own, file);
    const counts = ({ hash }: Comparison): boolean =>
      enforced.some(({ timestamp }) => !isDisabledHash(hash, timestamp));
    const wrong = comparisons.filter(({ matches }) => matches === false);
    const refused = wrong.find(counts);
    if (wrong[0] !== undefined) {
      changes.push({ entry, algorithm: (refused ?? wrong[0]).written, enforced: refused !== undefined });
    } else if (own !== undefined && comparisons.length === 0) {
      changes.push({ entry, algorithm: undefined, enforced: enforced.length > 0 });
    } else if (!comparisons.some(counts)) signers.set(entry, []);
    const unknown = unknownIn(comparisons);
    if (unknown !== undefined) yield unknownDigestNote(unknown);
  }
  for (const enforced of [true, false]) {
    yield* changedEntries(changes.filter((change) => change.enforced === enforced));
  }
  return signers;
}
