import { sameBytes } from "../bytes.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { Manifest, MANIFEST_COST } from "../model/manifest.js";
import type { Note, Problem } from "../model/problem.js";
import { BASE_RELEASE, type Span } from "../model/releases.js";
import { isNewerScheme, NEWER_SCHEMES_SINCE } from "./algorithms.js";
import { BlockFormatError } from "./asn1.js";
import { checkBlock, type SignedBy } from "./check-block.js";
import type { Cryptography } from "../model/cryptography.js";
import { readBlock, type SignatureBlock } from "./pkcs7.js";
import * as problems from "./problems.js";
import { NESTED_IGNORED_FROM, type SignatureFile, type SignatureFiles } from "./signature-files.js";
import type { SignedManifest } from "./signed-manifest.js";

/** A signature that holds as far as the manifest. With no `identities`, current JVMs do not enforce it. */
export interface Signature extends SignedBy {
  /** It vouches for every section of the manifest. */
  readonly isWhole: boolean;
  /** The Javas that look for it where it lies, and know its algorithm. */
  readonly javas: Span;
  covers(entryName: string): boolean;
}

// What the work costs, as `charge` counts it: for an entry, for a key, and for a byte of a block.
const ENTRY_COST = 100;
const KEY_COST = 200_000;
const BLOCK_COST = 16;

type Steps<Result> = Generator<Problem | Note, Result>;

/** `none`: the files make no signature, and a JVM passes over them. */
export type Outcome = Signature | "broken" | "none";

/** Checks the chain from a block through the signature file to the manifest, and stops at the first break. */
export function* checkSignature(
  block: Entry,
  { file, nested }: SignatureFiles,
  manifest: SignedManifest | undefined,
  cryptography: Cryptography,
  jar: JarModel,
): Steps<Outcome> {
  const blockBytes = block.file.read();
  const beside = file?.file.read();
  if (blockBytes === undefined || (file !== undefined && beside === undefined)) return "broken";
  let parsed: SignatureBlock | undefined;
  try {
    parsed = readBlock(blockBytes, (signers) =>
      jar.platform.charge(costOf(jar, signers, blockBytes.length, beside?.length ?? 0)),
    );
  } catch (error) {
    if (!(error instanceof BlockFormatError)) throw error;
    if (file !== undefined) return yield* voided(problems.unreadableNote(block, error.message), nested);
  }

  // `jarsigner -internalsf` puts the signature file into the block, and a JVM then reads no other.
  const embedded = parsed?.content;
  const bytes = embedded ?? beside;
  if (parsed === undefined || bytes === undefined) {
    if (!nested) yield problems.loneNote(block, "file");
    return "none";
  }
  const isBeside = file !== undefined && beside !== undefined && (!embedded || sameBytes(embedded, beside));
  const isNewer = parsed.signers.some(({ scheme }) => scheme !== undefined && isNewerScheme(scheme));
  const javas = {
    from: isNewer ? NEWER_SCHEMES_SINCE : BASE_RELEASE,
    until: nested ? NESTED_IGNORED_FROM : Infinity,
  };
  const signatureFile = { entry: isBeside ? file : block, bytes, block, nested, javas };
  const outcome = yield* checkSignatureFile(signatureFile, parsed, manifest, cryptography);
  if (file !== undefined && !isBeside && typeof outcome === "object") yield problems.bypassed(file, block);
  return outcome;
}

/** A block's signature file is held against the whole manifest, and each signer against all of the block and that file. */
function costOf({ manifest, files }: JarModel, signers: number, blockSize: number, fileSize: number): number {
  const texts = blockSize + fileSize + (manifest?.bytes.length ?? 0);
  return (
    MANIFEST_COST * texts +
    ENTRY_COST * files.length +
    signers * (KEY_COST + BLOCK_COST * blockSize + fileSize)
  );
}

function* checkSignatureFile(
  file: SignatureFile,
  { signers }: SignatureBlock,
  manifest: SignedManifest | undefined,
  cryptography: Cryptography,
): Steps<Outcome> {
  const { entry, nested } = file;
  if (manifest === undefined) return yield* voided(problems.lacksManifestNote(entry), nested);
  const parsed = new Manifest(file.bytes);
  const { fault } = parsed;
  if (fault !== undefined || parsed.header("Signature-Version") !== "1.0") {
    const cause = fault ? `line ${fault.line} ${fault.problem}` : 'it lacks "Signature-Version: 1.0"';
    return yield* voided(problems.unreadableNote(entry, cause), nested);
  }
  const signedBy = yield* checkBlock(signers, file, cryptography);
  if (signedBy === undefined) return "broken";

  const { timestamp } = signedBy;
  const { names, changes, unknown, disabled } = manifest.coverageBy(parsed, timestamp);
  if (disabled !== undefined) yield problems.ignoredNote(entry, disabled);
  if (unknown !== undefined) yield problems.unknownDigestNote(unknown);
  const identities = disabled === undefined ? signedBy.identities : [];
  const [change] = changes;
  if (change !== undefined) {
    const problem = problems.changedManifest(file, change, changes.length - 1);
    yield identities.length > 0 ? problem : problems.unenforcedNote(problem);
    return identities.length > 0 ? "broken" : "none";
  }
  return {
    identities: unknown === undefined ? identities : [],
    timestamp,
    javas: file.javas,
    isWhole: names === manifest.headers,
    covers: (name) =>
      (entryName(name) === name && names.has(name)) || names.has(`./${name}`) || names.has(`/${name}`),
  };
}

/** A fault for which a JVM silently drops the signature. In a subdirectory, such files are just resources. */
function* voided(note: Note, nested: boolean): Steps<Outcome> {
  if (!nested) yield note;
  return "none";
}

/** A JVM accepts `./` or `/` in front of a section's name. */
export function entryName(sectionName: string): string {
  return sectionName[0] === "/" || sectionName[0] === "." ? sectionName.replace(/^\.?\//, "") : sectionName;
}
