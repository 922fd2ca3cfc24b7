import { isManifestName } from "../model/jar.js";
import { checkAdded, checkRemoved } from "../signatures/check-coverage.js";
import { checkEntries } from "../signatures/check-entries.js";
import { checkSignature, type Signature } from "../signatures/check-signature.js";
import { findSignatureFiles } from "../signatures/signature-files.js";
import { SignedManifest } from "../signatures/signed-manifest.js";
import type { Rule } from "./rule.js";

export const signatureInvalid: Rule = {
  id: "signature-invalid",
  defaultSeverity: "error",
  summary: "A signed jar's signature or digests do not verify.",

  *checkJar({ jar }) {
    const pairs = [];
    for (const { file, blocks, nested } of findSignatureFiles(jar)) {
      if (file !== undefined && blocks.length > 0) pairs.push({ file, blocks, nested });
      else if (!nested) {
        const lacks = file === undefined ? "signature file" : "signature block";
        yield { note: `${(file ?? blocks[0])?.name} has no ${lacks}, so a JVM ignores it` };
      }
    }
    // A damaged or malformed manifest has a finding of its own.
    if (pairs.length === 0 || (jar.manifestEntry && (!jar.manifest || jar.manifest.fault))) return;
    if (jar.records.filter(({ name }) => isManifestName(name)).length > 1) {
      yield { note: "the jar has more than one manifest, so current JVMs ignore its signatures" };
      return;
    }

    const cryptography = jar.platform.cryptography();
    const manifest = jar.manifest && new SignedManifest(jar.manifest, cryptography);
    const signatures: Signature[] = [];
    for (const pair of pairs) {
      const signature = yield* checkSignature(pair, manifest, cryptography);
      if (signature !== undefined) signatures.push(signature);
    }
    if (manifest === undefined || signatures.length === 0) return;
    const signers = yield* checkEntries(jar, manifest, signatures);

    // Beside a broken signature, it is unknown who was meant to sign what.
    const enforced = signatures.filter(({ identities }) => identities.length > 0);
    if (enforced.length === 0 || signatures.length < pairs.filter(({ nested }) => !nested).length) return;
    yield* checkAdded(jar, signers, enforced);
    yield* checkRemoved(jar, manifest, enforced);
  },
};
