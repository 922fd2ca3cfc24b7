// The core verifies signatures without waiting, and knows algorithms that Web Crypto lacks, such as DSA, MD5 and SHA-3.
import type { Content, Cryptography, PublicKey } from "../../../validators/model/cryptography.js";
import { decodeBer } from "../../../validators/signatures/ber.js";
import { toBase64 } from "../../../validators/signatures/encoding.js";
import { ecKey, edwardsKey } from "./curves.js";
import { dsaKey } from "./dsa.js";
import { HASHES } from "./hashes.js";
import { rsaKey } from "./rsa.js";

const BIT_STRING = 0x03;

export const portableCryptography: Cryptography = { digest, publicKey };

function digest(algorithm: string, content: Content): string | undefined {
  const hash = HASHES.get(algorithm)?.create();
  if (hash === undefined) return undefined;
  if ("read" in content) content.forEachChunk((chunk) => hash.update(chunk));
  else hash.update(content);
  return toBase64(hash.digest());
}

/** RFC 5280, 4.1.2.7. */
function publicKey(keyInfo: Uint8Array): PublicKey | undefined {
  const [algorithm, bits] = decodeBer(keyInfo)?.children ?? [];
  const [kind, parameters] = algorithm?.children ?? [];
  if (bits?.tag !== BIT_STRING) return undefined;
  // The first byte counts the unused bits.
  const key = bits.content.subarray(1);
  switch (kind?.oid) {
    case "1.2.840.113549.1.1.1":
      return rsaKey(key, false);
    case "1.2.840.113549.1.1.10":
      return rsaKey(key, true);
    case "1.2.840.10040.4.1":
    case "1.3.14.3.2.12":
      return dsaKey(key, parameters);
    case "1.2.840.10045.2.1":
      return ecKey(key, parameters?.oid);
    case "1.3.101.112":
      return edwardsKey(key, "Ed25519");
    case "1.3.101.113":
      return edwardsKey(key, "Ed448");
    default:
      return undefined;
  }
}
