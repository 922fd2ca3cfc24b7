import { type Asn1, field, integerOf, leadingOid } from "./asn1.js";
import type { PublicKey, Scheme } from "../model/cryptography.js";

const NIST = "2.16.840.1.101.3.4";
const PKCS1 = "1.2.840.113549.1.1";
const SHA1 = "1.3.14.3.2.26";
const MGF1 = `${PKCS1}.8`;

/** By object identifier (RFC 3370, RFC 5754, RFC 8419, RFC 9688). */
const HASHES = new Map([
  ["1.2.840.113549.2.2", "MD2"],
  ["1.2.840.113549.2.5", "MD5"],
  [SHA1, "SHA-1"],
  [`${NIST}.2.1`, "SHA-256"],
  [`${NIST}.2.2`, "SHA-384"],
  [`${NIST}.2.3`, "SHA-512"],
  [`${NIST}.2.4`, "SHA-224"],
  [`${NIST}.2.5`, "SHA-512/224"],
  [`${NIST}.2.6`, "SHA-512/256"],
  [`${NIST}.2.7`, "SHA3-224"],
  [`${NIST}.2.8`, "SHA3-256"],
  [`${NIST}.2.9`, "SHA3-384"],
  [`${NIST}.2.10`, "SHA3-512"],
  [`${NIST}.2.12`, "SHAKE256"],
  [`${NIST}.2.18`, "SHAKE256"],
]);

/** A signer names either the kind of key or a whole signature algorithm. Either way its digest gives the hash. */
const KINDS = new Map<string, Scheme["kind"]>([
  ...arcs("RSA", PKCS1, 1, 2, 4, 5, 11, 12, 13, 14, 15, 16),
  ...arcs("RSA", `${NIST}.3`, 13, 14, 15, 16),
  ...arcs("RSA", "1.3.14.3.2", 29),
  ...arcs("RSASSA-PSS", PKCS1, 10),
  ...arcs("DSA", "1.2.840.10040.4", 1, 3),
  ...arcs("DSA", `${NIST}.3`, 1, 2, 3, 4, 5, 6, 7, 8),
  ...arcs("DSA", "1.3.14.3.2", 12, 13, 27),
  ...arcs("EC", "1.2.840.10045", "2.1", "4.1", "4.3.1", "4.3.2", "4.3.3", "4.3.4"),
  ...arcs("EC", `${NIST}.3`, 9, 10, 11, 12),
  ...arcs("Ed25519", "1.3.101", 112),
  ...arcs("Ed448", "1.3.101", 113),
]);

function arcs(kind: Scheme["kind"], stem: string, ...ends: (number | string)[]): [string, Scheme["kind"]][] {
  return ends.map((end) => [`${stem}.${end}`, kind]);
}

export function hashOf(oid: string): string | undefined {
  return HASHES.get(oid);
}

/** The standard name for the algorithm in a header such as `sha1-Digest`. */
export function standardHashName(written: string): string {
  const name = written.toUpperCase();
  return name === "SHA" ? "SHA-1" : name.replace(/^SHA(?=1$|\d{3}$)/, "SHA-");
}

/** How to verify a signature; `undefined` for an algorithm that we do not know. */
export function schemeOf(oid: string, parameters: Asn1 | undefined, hashOid: string): Scheme | undefined {
  const kind = KINDS.get(oid);
  const hash = hashOf(hashOid);
  if (kind === undefined || hash === undefined) return undefined;
  if (kind === "RSASSA-PSS") return pssScheme(parameters);
  if (kind === "RSA") return { kind, hash, hashOid };
  return kind === "DSA" || kind === "EC" ? { kind, hash } : { kind };
}

/** RFC 4055, 3.1. Node can only mask with the hash that also digests the message, as jarsigner does. */
function pssScheme(parameters: Asn1 | undefined): Scheme | undefined {
  const [digest, mask, salt] = [0, 1, 2].map((number) => field(parameters, number)?.children[0]);
  const what = "an RSASSA-PSS parameter";
  const hashOid = digest === undefined ? SHA1 : leadingOid(digest, what);
  if (mask !== undefined && leadingOid(mask, what) !== MGF1) return undefined;
  const maskHashOid = mask === undefined ? SHA1 : leadingOid(mask.children[1], what);
  const hash = hashOf(hashOid);
  if (hash === undefined || maskHashOid !== hashOid) return undefined;
  return { kind: "RSASSA-PSS", hash, saltLength: salt === undefined ? 20 : integerOf(salt) };
}

/** Before this Java, a jar that is signed with RSASSA-PSS, EdDSA or SHA-3 counts as unsigned. */
export const NEWER_SCHEMES_SINCE = 16;

export function isNewerScheme(scheme: Scheme): boolean {
  return scheme.kind === "RSASSA-PSS" || !("hash" in scheme) || scheme.hash.startsWith("SHA3-");
}

// What follows is the default of the security property jdk.jar.disabledAlgorithms in Java 8 to 25.

const SHA1_DENIED_FROM = "20190101";
const SUPPORTED_CURVES = ["prime256v1", "secp384r1", "secp521r1"];

/** `timestamp` is the time of signing as GeneralizedTime, if an authority attests it. */
export function isDisabledHash(hash: string, timestamp: string | undefined): boolean {
  if (hash === "SHA-1") return timestamp === undefined || timestamp >= SHA1_DENIED_FROM;
  return hash === "MD2" || hash === "MD5";
}

/** Names the key if current JVMs do not accept it. */
export function disabledKey({ bits, curve }: PublicKey): string | undefined {
  if (bits !== undefined && bits < 1024) return `a key of ${bits} bits`;
  return curve === undefined || SUPPORTED_CURVES.includes(curve) ? undefined : `the curve ${curve}`;
}
