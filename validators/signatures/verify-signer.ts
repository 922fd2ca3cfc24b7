import { disabledKey, hashOf, isDisabledHash } from "./algorithms.js";
import { Asn1Tag, encode } from "./asn1.js";
import type { Cryptography } from "../model/cryptography.js";
import { toBase64 } from "./encoding.js";
import { attribute, type Signer } from "./pkcs7.js";

const CONTENT_TYPE = "1.2.840.113549.1.9.3";
const MESSAGE_DIGEST = "1.2.840.113549.1.9.4";

export type Verdict =
  | {
      readonly kind: "verified";
      /** Tells certificates apart. */
      readonly identity: string;
      readonly timestamp: string | undefined;
      /** The algorithm or key for which current JVMs ignore the signer. */
      readonly disabled: string | undefined;
    }
  /** `uses` names what we cannot verify. */
  | { readonly kind: "unverified"; readonly uses: string }
  | { readonly kind: "wrong"; readonly cause: string };

const NO_MATCH: Verdict = { kind: "wrong", cause: "one of them was changed after signing" };

/** Whether the signer signed `content` (RFC 5652, 5.6). */
export function verifySigner(signer: Signer, content: Uint8Array, cryptography: Cryptography): Verdict {
  const { certificate, scheme, signedAttributes, timestamp } = signer;
  if (!signer.namedByIssuer) return { kind: "unverified", uses: "a subject key identifier" };
  const hash = hashOf(signer.hashOid);
  const digest = hash && cryptography.digest(hash, content);
  if (hash === undefined || digest === undefined) {
    return { kind: "unverified", uses: `the digest algorithm ${hash ?? signer.hashOid}` };
  }
  if (signedAttributes !== undefined) {
    const signedDigest = attribute(signedAttributes, MESSAGE_DIGEST)?.content;
    if (signedDigest === undefined || toBase64(signedDigest) !== digest) return NO_MATCH;
    if (attribute(signedAttributes, CONTENT_TYPE)?.oid !== signer.contentType) {
      return { kind: "wrong", cause: "the signed attributes do not give the block's content type" };
    }
  }
  if (certificate === undefined) return { kind: "wrong", cause: "the block lacks the signer's certificate" };

  const key = cryptography.publicKey(certificate.keyInfo);
  const signed = signedAttributes === undefined ? content : encode({ ...signedAttributes, tag: Asn1Tag.SET });
  const verified = scheme && key?.verifies(scheme, signed, signer.signature);
  if (key === undefined || verified === undefined) {
    const uses =
      scheme === undefined
        ? `the signature algorithm ${signer.algorithmOid}`
        : `a kind of ${scheme.kind} key`;
    return { kind: "unverified", uses };
  }
  if (!verified) return NO_MATCH;
  const disabled = isDisabledHash(hash, timestamp) ? hash : disabledKey(key);
  return { kind: "verified", identity: toBase64(certificate.encoded), timestamp, disabled };
}
