import { invert, pow } from "@noble/curves/abstract/modular.js";
import { DER } from "@noble/curves/abstract/weierstrass.js";
import { bytesToNumberBE } from "@noble/curves/utils.js";
import type { PublicKey } from "../../../validators/model/cryptography.js";
import type { Asn1 } from "../../../validators/signatures/asn1.js";
import { decodeBer } from "../../../validators/signatures/ber.js";
import { HASHES } from "./hashes.js";
import { bitsOf, positiveInteger } from "./integers.js";

/** The limits of OpenSSL, which the command has too. They bound the time that a key can take. */
const MOST_BITS = 10_000;
const DIVISOR_BITS = [160, 224, 256];

/** From a DSAPublicKey and its Dss-Parms (RFC 3279, 2.3.2). The letters are those of FIPS 186-4, 4.7. */
export function dsaKey(encoded: Uint8Array, parameters: Asn1 | undefined): PublicKey | undefined {
  const [p, q, g] = parameters?.children.map(positiveInteger) ?? [];
  const y = positiveInteger(decodeBer(encoded));
  if (p === undefined || q === undefined || g === undefined || y === undefined) return undefined;
  return {
    bits: bitsOf(p),
    curve: undefined,
    verifies(scheme, data, signature) {
      const digest = scheme.kind === "DSA" ? HASHES.get(scheme.hash)?.(data) : undefined;
      if (digest === undefined) return undefined;
      if (bitsOf(p) > MOST_BITS || !DIVISOR_BITS.includes(bitsOf(q))) return false;
      try {
        const { r, s } = DER.toSig(signature);
        if (r <= 0n || r >= q || s <= 0n || s >= q) return false;
        const w = invert(s, q);
        const z = bytesToNumberBE(digest.subarray(0, bitsOf(q) / 8));
        return ((pow(g % p, (z * w) % q, p) * pow(y % p, (r * w) % q, p)) % p) % q === r;
      } catch {
        // The signature is not DER, or `s` has no inverse.
        return false;
      }
    },
  };
}
