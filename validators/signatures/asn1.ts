import { concat } from "../bytes.js";

/** Identifier octets (X.690 8.1.2). */
export const Asn1Tag = {
  INTEGER: 0x02,
  OCTET_STRING: 0x04,
  OID: 0x06,
  GENERALIZED_TIME: 0x18,
  SEQUENCE: 0x30,
  SET: 0x31,
  /** Add a field's number to get the tag of a constructed `[n]`. */
  FIELD: 0xa0,
} as const;

export const CONSTRUCTED = 0x20;

/** A decoded BER value. */
export interface Asn1 {
  readonly tag: number;
  /** Empty for a constructed value. */
  readonly content: Uint8Array;
  /** Empty for a primitive value. */
  readonly children: readonly Asn1[];
  /** An object identifier in dotted form. */
  readonly oid: string | undefined;
}

/** The message is a clause about the signature block, such as "it holds no signer". */
export class BlockFormatError extends Error {}

export function required(value: Asn1 | undefined, tag: number, what: string): Asn1 {
  if (value?.tag !== tag) throw new BlockFormatError(`${what} is missing or malformed`);
  return value;
}

/** The object identifier that opens a sequence, as in an algorithm identifier or an attribute. */
export function leadingOid(value: Asn1 | undefined, what: string): string {
  return required(required(value, Asn1Tag.SEQUENCE, what).children[0], Asn1Tag.OID, what).oid ?? "";
}

/** The optional field `[number]` of a sequence. */
export function field(value: Asn1 | undefined, number: number): Asn1 | undefined {
  return value?.children.find(({ tag }) => tag === Asn1Tag.FIELD + number);
}

/** BER may split a string into pieces. */
export function octets({ tag, content, children }: Asn1): Uint8Array {
  return tag & CONSTRUCTED ? concat(children.map(octets)) : content;
}

export function integerOf({ content }: Asn1): number {
  return content.reduce((value, byte) => value * 256 + byte, 0);
}

/** Encodes with definite lengths, which is the form that is signed (RFC 5652, 5.4). */
export function encode({ tag, content, children }: Asn1): Uint8Array {
  const body = tag & CONSTRUCTED ? concat(children.map(encode)) : content;
  const length: number[] = [];
  for (let rest = body.length; rest > 0; rest >>>= 8) length.unshift(rest & 0xff);
  const head = body.length < 0x80 ? [tag, body.length] : [tag, 0x80 + length.length, ...length];
  return concat([Uint8Array.from(head), body]);
}
