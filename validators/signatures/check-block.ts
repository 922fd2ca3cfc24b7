import type { Note, Problem } from "../model/problem.js";
import type { Cryptography } from "../model/cryptography.js";
import type { Signer } from "./pkcs7.js";
import { ignoredNote, unverifiedNote, wrongBlock, wrongCosigner } from "./problems.js";
import type { SignatureFile } from "./signature-files.js";
import { verifySigner } from "./verify-signer.js";

export interface SignedBy {
  /** The certificates for which a current JVM takes the signature file as signed. */
  readonly identities: readonly string[];
  readonly timestamp: string | undefined;
}

/** Holds a block's signers against the signature file. Returns nothing when none of them signed it. */
export function* checkBlock(
  signers: readonly Signer[],
  file: SignatureFile,
  cryptography: Cryptography,
): Generator<Problem | Note, SignedBy | undefined> {
  const verdicts = signers.map((signer) => verifySigner(signer, file.bytes, cryptography));
  const wrong = verdicts.filter((verdict) => verdict.kind === "wrong");
  if (wrong[0] !== undefined && wrong.length === verdicts.length) {
    yield wrongBlock(file, wrong[0].cause);
    return undefined;
  }
  if (wrong.length > 0) yield wrongCosigner(file.block, wrong.length);

  // A JVM drops the whole block for one signer whose algorithm it lacks or disables.
  const obstacles = verdicts.flatMap((verdict) => {
    if (verdict.kind === "unverified") return [unverifiedNote(file.block.name, verdict.uses)];
    return verdict.kind === "verified" && verdict.disabled ? [ignoredNote(file.entry, verdict.disabled)] : [];
  });
  yield* obstacles;
  const verified = verdicts.filter((verdict) => verdict.kind === "verified");
  return {
    identities: obstacles.length > 0 ? [] : verified.map(({ identity }) => identity),
    timestamp: verified[0]?.timestamp,
  };
}
