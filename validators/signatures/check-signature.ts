import type { Entry } from "../model/entry.js";
import { headerValue, parseManifest } from "../model/manifest.js";
import type { Note, Problem } from "../rules/rule.js";
import { checkBlock, type SignedBy } from "./check-block.js";
import type { Cryptography } from "./cryptography.js";
import { changedManifest, ignoredNote, lacksManifest, unknownDigestNote, unreadable } from "./problems.js";
import type { SignatureFiles } from "./signature-files.js";
import type { SignedManifest } from "./signed-manifest.js";

/** A signature that holds as far as the manifest. With no `identities`, current JVMs do not enforce it. */
export interface Signature extends SignedBy {
  /** The entries that it covers. */
  readonly names: ReadonlySet<string>;
}

/** Checks the chain from the blocks through the signature file to the manifest, and stops at the first break. */
export function* checkSignature(
  { file: entry, blocks, nested }: SignatureFiles & { readonly file: Entry },
  manifest: SignedManifest | undefined,
  cryptography: Cryptography,
): Generator<Problem | Note, Signature | undefined> {
  const bytes = entry.file.read();
  if (bytes === undefined) return undefined;
  const parsed = parseManifest(bytes);
  const { fault } = parsed;
  if (
    manifest === undefined ||
    fault !== undefined ||
    headerValue(parsed.main, "Signature-Version") !== "1.0"
  ) {
    // In a subdirectory, a file that no JVM acts on is just a resource.
    if (nested) return undefined;
    const problem = fault ? `line ${fault.line} ${fault.problem}` : 'it lacks "Signature-Version: 1.0"';
    yield manifest
      ? unreadable(entry, `the signature file cannot be read: ${problem}`)
      : lacksManifest(entry);
    return undefined;
  }

  const file = { entry, bytes, nested };
  const signers: SignedBy[] = [];
  for (const block of blocks) {
    const signedBy = yield* checkBlock(block, file, cryptography);
    if (signedBy === undefined) return undefined;
    signers.push(signedBy);
  }

  const timestamp = signers[0]?.timestamp;
  const { names, changes, unknown, disabled } = manifest.coverageBy(parsed, timestamp);
  if (disabled !== undefined) yield ignoredNote(entry, disabled);
  if (unknown !== undefined) yield unknownDigestNote(unknown);
  const identities = disabled === undefined ? signers.flatMap(({ identities }) => identities) : [];
  const [change] = changes;
  if (change !== undefined) {
    yield changedManifest(file, change, changes.length - 1, identities.length > 0);
    return undefined;
  }
  return {
    identities: unknown === undefined ? identities : [],
    timestamp,
    names: new Set(names.map(entryName)),
  };
}

/** A JVM accepts `./` or `/` in front of a section's name. */
export function entryName(sectionName: string): string {
  return sectionName.replace(/^\.?\//, "");
}
