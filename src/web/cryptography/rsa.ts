import { pow } from "@noble/curves/abstract/modular.js";
import { bytesToNumberBE, equalBytes, numberToBytesBE } from "@noble/curves/utils.js";
import { concat } from "../../../validators/bytes.js";
import type { PublicKey } from "../../../validators/model/cryptography.js";
import { type Asn1, Asn1Tag, encode } from "../../../validators/signatures/asn1.js";
import { decodeBer } from "../../../validators/signatures/ber.js";
import { type Hash, HASHES } from "./hashes.js";
import { bitsOf, positiveInteger } from "./integers.js";

/** The limits of a JVM, which also bound the time that a key can take. */
const MOST_BITS = 16_384;
const MOST_BITS_WITH_A_LONG_EXPONENT = 3072;
const SHORT_EXPONENT_BITS = 64;

const NULL_TAG = 0x05;

/** From an RSAPublicKey (RFC 8017, A.1.1). A key can be marked as being for RSASSA-PSS alone. */
export function rsaKey(encoded: Uint8Array, onlyForPss: boolean): PublicKey | undefined {
  const [modulus, exponent] = decodeBer(encoded)?.children.map(positiveInteger) ?? [];
  if (modulus === undefined || exponent === undefined) return undefined;
  const bits = bitsOf(modulus);
  const size = Math.ceil(bits / 8);
  const isUsable =
    bits <= MOST_BITS &&
    exponent < modulus &&
    (bits <= MOST_BITS_WITH_A_LONG_EXPONENT || bitsOf(exponent) <= SHORT_EXPONENT_BITS);
  return {
    bits,
    curve: undefined,
    verifies(scheme, data, signature) {
      if (scheme.kind !== "RSASSA-PSS" && (scheme.kind !== "RSA" || onlyForPss)) return undefined;
      const hash = HASHES.get(scheme.hash);
      if (hash === undefined) return undefined;
      if (!isUsable || signature.length !== size) return false;
      const signed = bytesToNumberBE(signature);
      if (signed >= modulus) return false;
      const message = pow(signed, exponent, modulus);
      return scheme.kind === "RSA"
        ? isPkcs1(numberToBytesBE(message, size), scheme.hashOid, hash(data))
        : isPss(message, bits - 1, hash, scheme.saltLength, hash(data));
    },
  };
}

/** RFC 8017, 9.2. The message is built anew and compared whole, so that no byte of it goes unchecked. */
function isPkcs1(message: Uint8Array, hashOid: string, digest: Uint8Array): boolean {
  const oid = decodeBer(message.subarray(message.indexOf(0, 2) + 1))?.children[0]?.children[0];
  if (oid?.oid !== hashOid) return false;
  // Some signers leave out the hash's NULL parameters, which a JVM accepts.
  return [sequence(oid, primitive(NULL_TAG)), sequence(oid)].some((algorithm) => {
    const digestInfo = encode(sequence(algorithm, primitive(Asn1Tag.OCTET_STRING, digest)));
    const padding = new Uint8Array(Math.max(8, message.length - digestInfo.length - 3)).fill(0xff);
    return equalBytes(message, concat([Uint8Array.of(0, 1), padding, Uint8Array.of(0), digestInfo]));
  });
}

/** RFC 8017, 9.1.2, for a message of `bits` bits. */
function isPss(message: bigint, bits: number, hash: Hash, saltLength: number, digest: Uint8Array): boolean {
  const size = Math.ceil(bits / 8);
  const blockSize = size - digest.length - 1;
  if (bitsOf(message) > bits || blockSize <= saltLength || (message & 0xffn) !== 0xbcn) return false;
  const bytes = numberToBytesBE(message, size);
  const seed = bytes.subarray(blockSize, -1);
  const masked = bytesToNumberBE(bytes.subarray(0, blockSize));
  const block = BigInt.asUintN(
    8 * blockSize - (8 * size - bits),
    masked ^ bytesToNumberBE(mgf1(hash, seed, blockSize)),
  );
  // The block is zeros, a one, and the salt.
  if (block >> BigInt(8 * saltLength) !== 1n) return false;
  const salt = numberToBytesBE(block, blockSize).subarray(blockSize - saltLength);
  return equalBytes(seed, hash(concat([new Uint8Array(8), digest, salt])));
}

/** RFC 8017, B.2.1. The seed is as long as a digest. */
function mgf1(hash: Hash, seed: Uint8Array, length: number): Uint8Array {
  const parts = Array.from({ length: Math.ceil(length / seed.length) }, (_, counter) =>
    hash(concat([seed, numberToBytesBE(counter, 4)])),
  );
  return concat(parts).subarray(0, length);
}

function primitive(tag: number, content: Uint8Array = new Uint8Array()): Asn1 {
  return { tag, content, children: [], oid: undefined };
}

function sequence(...children: Asn1[]): Asn1 {
  return { ...primitive(Asn1Tag.SEQUENCE), children };
}
