import { bytesToNumberBE } from "@noble/curves/utils.js";
import { type Asn1, Asn1Tag } from "../../../validators/signatures/asn1.js";

/** The value of an INTEGER, taken as unsigned; `undefined` for anything else, and for zero. */
export function positiveInteger(value: Asn1 | undefined): bigint | undefined {
  return (value?.tag === Asn1Tag.INTEGER && bytesToNumberBE(value.content)) || undefined;
}

export function bitsOf(value: bigint): number {
  return value.toString(2).length;
}
