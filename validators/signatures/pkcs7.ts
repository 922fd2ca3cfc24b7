import { decodeUtf8, sameBytes } from "../bytes.js";
import { schemeOf } from "./algorithms.js";
import { type Asn1, Asn1Tag, BlockFormatError, encode, field, leadingOid, octets, required } from "./asn1.js";
import { decodeBer } from "./ber.js";
import type { Scheme } from "../model/cryptography.js";

const SIGNED_DATA = "1.2.840.113549.1.7.2";
const TIMESTAMP_TOKEN = "1.2.840.113549.1.9.16.2.14";

interface Certificate {
  readonly encoded: Uint8Array;
  readonly keyInfo: Uint8Array;
}

/** A SignerInfo (RFC 5652, 5.3), with what it needs from the rest of its block. */
export interface Signer {
  /** A JVM reads only signers that are named by the certificate's issuer and serial number. */
  readonly namedByIssuer: boolean;
  readonly certificate: Certificate | undefined;
  readonly contentType: string;
  readonly hashOid: string;
  readonly signedAttributes: Asn1 | undefined;
  readonly algorithmOid: string;
  /** `undefined` for an algorithm that we do not know. */
  readonly scheme: Scheme | undefined;
  readonly signature: Uint8Array;
  /** The GeneralizedTime of its timestamp token. */
  readonly timestamp: string | undefined;
}

export interface SignatureBlock {
  readonly signers: readonly Signer[];
  /** What is signed, if the block carries it. */
  readonly content: Uint8Array | undefined;
}

/** Reads a signature block, which is a SignedData (RFC 5652, 5.1). Throws `BlockFormatError`. */
export function readBlock(block: Uint8Array, chargeFor: (signers: number) => void): SignatureBlock {
  const root = decodeBer(block);
  if (root === undefined)
    throw new BlockFormatError(block.length === 0 ? "it is empty" : "it is cut short or is not ASN.1");
  if (leadingOid(root, "its content type") !== SIGNED_DATA)
    throw new BlockFormatError("it is not PKCS#7 signed data");
  const signedData = required(field(root, 0)?.children[0], Asn1Tag.SEQUENCE, "its signed data");
  const contentType = leadingOid(signedData.children[2], "the type of its content");
  const certificates = field(signedData, 0)?.children ?? [];
  const { children } = required(signedData.children.at(-1), Asn1Tag.SET, "its list of signers");
  if (children.length === 0) throw new BlockFormatError("it holds no signer");
  chargeFor(children.length);

  const signers = children.map((info) => {
    const signedAttributes = field(info, 0);
    const [, id, digest, algorithm, signature] = info.children.filter((part) => part !== signedAttributes);
    const hashOid = leadingOid(digest, "the digest algorithm");
    const algorithmOid = leadingOid(algorithm, "the signature algorithm");
    return {
      namedByIssuer: id?.tag === Asn1Tag.SEQUENCE,
      certificate: findCertificate(certificates, id),
      contentType,
      hashOid,
      signedAttributes,
      algorithmOid,
      scheme: schemeOf(algorithmOid, algorithm?.children[1], hashOid),
      signature: required(signature, Asn1Tag.OCTET_STRING, "the signature").content,
      timestamp: timeOf(attribute(field(info, 1), TIMESTAMP_TOKEN)),
    };
  });
  return { signers, content: contentOf(signedData) };
}

/** The value of the attribute of a type. */
export function attribute(attributes: Asn1 | undefined, type: string): Asn1 | undefined {
  return attributes?.children.find(({ children }) => children[0]?.oid === type)?.children[1]?.children[0];
}

function contentOf(signedData: Asn1 | undefined): Uint8Array | undefined {
  const content = field(signedData?.children[2], 0);
  return content && octets(content);
}

/** RFC 5280, 4.1 */
function findCertificate(certificates: readonly Asn1[], id: Asn1 | undefined): Certificate | undefined {
  const [wantedIssuer, wantedSerial] = id?.children ?? [];
  if (wantedIssuer === undefined || wantedSerial === undefined) return undefined;
  for (const certificate of certificates) {
    const parts = certificate.children[0]?.children.filter(({ tag }) => tag !== Asn1Tag.FIELD) ?? [];
    const [serial, , issuer, , , keyInfo] = parts;
    if (serial === undefined || issuer === undefined || keyInfo === undefined) continue;
    if (
      sameBytes(unpadded(serial), unpadded(wantedSerial)) &&
      canonicalName(issuer) === canonicalName(wantedIssuer)
    ) {
      return { encoded: encode(certificate), keyInfo: encode(keyInfo) };
    }
  }
  return undefined;
}

function unpadded({ content }: Asn1): Uint8Array {
  return content.subarray(content.findIndex((byte) => byte !== 0));
}

/** Names are equal whatever their string types, letter case and spacing (RFC 5280, 7.1). */
function canonicalName({ oid, content, children }: Asn1): string {
  if (children.length > 0) return `(${children.map(canonicalName).join()})`;
  return oid ?? decodeUtf8(content).trim().replace(/ +/g, " ").toLowerCase();
}

/** The token is a SignedData whose content is a TSTInfo (RFC 3161, 2.4.2). */
function timeOf(token: Asn1 | undefined): string | undefined {
  const content = contentOf(field(token, 0)?.children[0]);
  const info = content && decodeBer(content);
  const time = info?.children.find(({ tag }) => tag === Asn1Tag.GENERALIZED_TIME);
  return time && decodeUtf8(time.content);
}
