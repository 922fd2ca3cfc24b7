import type { ECDSA } from "@noble/curves/abstract/weierstrass.js";
import { ed25519 } from "@noble/curves/ed25519.js";
import { ed448 } from "@noble/curves/ed448.js";
import { brainpoolP256r1, brainpoolP384r1, brainpoolP512r1 } from "@noble/curves/misc.js";
import { p256, p384, p521 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import type { PublicKey } from "../../../validators/model/cryptography.js";
import { HASHES } from "./hashes.js";

/** By object identifier, each with its name in OpenSSL. Current JVMs accept only the first three. */
const CURVES = new Map<string | undefined, readonly [string, ECDSA]>([
  ["1.2.840.10045.3.1.7", ["prime256v1", p256]],
  ["1.3.132.0.34", ["secp384r1", p384]],
  ["1.3.132.0.35", ["secp521r1", p521]],
  ["1.3.132.0.10", ["secp256k1", secp256k1]],
  ["1.3.36.3.3.2.8.1.1.7", ["brainpoolP256r1", brainpoolP256r1]],
  ["1.3.36.3.3.2.8.1.1.11", ["brainpoolP384r1", brainpoolP384r1]],
  ["1.3.36.3.3.2.8.1.1.13", ["brainpoolP512r1", brainpoolP512r1]],
]);

const EDWARDS_CURVES = { Ed25519: ed25519, Ed448: ed448 };

export function ecKey(point: Uint8Array, curveOid: string | undefined): PublicKey | undefined {
  const [curve, ecdsa] = CURVES.get(curveOid) ?? [];
  if (ecdsa?.utils.isValidPublicKey(point) !== true) return undefined;
  return {
    bits: undefined,
    curve,
    verifies(scheme, data, signature) {
      const digest = scheme.kind === "EC" ? HASHES.get(scheme.hash)?.(data) : undefined;
      const options = { format: "der", prehash: false, lowS: false } as const;
      return digest && orFalse(() => ecdsa.verify(signature, digest, point, options));
    },
  };
}

export function edwardsKey(point: Uint8Array, kind: keyof typeof EDWARDS_CURVES): PublicKey | undefined {
  const eddsa = EDWARDS_CURVES[kind];
  if (point.length !== eddsa.lengths.publicKey) return undefined;
  return {
    bits: undefined,
    curve: undefined,
    verifies: (scheme, data, signature) =>
      scheme.kind === kind
        ? orFalse(() => eddsa.verify(signature, data, point, { zip215: false }))
        : undefined,
  };
}

/** The library throws for a signature of the wrong length. */
function orFalse(verify: () => boolean): boolean {
  try {
    return verify();
  } catch {
    return false;
  }
}
