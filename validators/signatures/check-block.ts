import type { Entry } from "../model/entry.js";
import type { Note, Problem } from "../rules/rule.js";
import { BlockFormatError } from "./asn1.js";
import type { Cryptography } from "./cryptography.js";
import { readSigners } from "./pkcs7.js";
import { ignoredNote, unreadable, unverifiedNote, wrongBlock, wrongCosigner } from "./problems.js";
import { type Verdict, verifySigner } from "./verify-signer.js";

export interface SignedBy {
  /** The certificates for which a current JVM takes the signature file as signed. */
  readonly identities: readonly string[];
  readonly timestamp: string | undefined;
}

export interface SignatureFile {
  readonly entry: Entry;
  readonly bytes: Uint8Array;
  readonly nested: boolean;
}

/** Holds a block against its signature file. Returns nothing when the block is at fault. */
export function* checkBlock(
  block: Entry,
  file: SignatureFile,
  cryptography: Cryptography,
): Generator<Problem | Note, SignedBy | undefined> {
  const bytes = block.file.read();
  if (bytes === undefined) return undefined;
  let verdicts: Verdict[];
  try {
    verdicts = readSigners(bytes, cryptography).map((signer) =>
      verifySigner(signer, file.bytes, cryptography),
    );
  } catch (error) {
    if (!(error instanceof BlockFormatError)) throw error;
    if (!file.nested) yield unreadable(block, `the signature block cannot be read: ${error.message}`);
    return undefined;
  }

  const wrong = verdicts.filter((verdict) => verdict.kind === "wrong");
  if (wrong[0] !== undefined && wrong.length === verdicts.length) {
    yield wrongBlock(file, block, wrong[0].cause);
    return undefined;
  }
  if (wrong.length > 0) yield wrongCosigner(file.entry, block, wrong.length);

  // A JVM drops the whole block for one signer whose algorithm it lacks or disables.
  const obstacles = verdicts.flatMap((verdict) => {
    if (verdict.kind === "unverified") return [unverifiedNote(block.name, verdict.uses)];
    return verdict.kind === "verified" && verdict.disabled ? [ignoredNote(file.entry, verdict.disabled)] : [];
  });
  yield* obstacles;
  const verified = verdicts.filter((verdict) => verdict.kind === "verified");
  return {
    identities: obstacles.length > 0 ? [] : verified.map(({ identity }) => identity),
    timestamp: verified[0]?.timestamp,
  };
}
