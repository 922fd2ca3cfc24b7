import type * as Asn1js from "asn1js";
import type { Asn1 } from "../../validators/signatures/asn1.js";
import { loadLibrary } from "./package.js";

const NO_BYTES = new Uint8Array();
/** A certificate has about a hundred values, and a block may carry long chains and revocation lists. */
const MOST_VALUES = 200_000;

export function decodeBer(bytes: Uint8Array): Asn1 | undefined {
  const asn1js = loadLibrary<typeof Asn1js>("asn1js");
  const convert = (block: Asn1js.BaseBlock): Asn1 => {
    const { idBlock, lenBlock, valueBeforeDecodeView: encoded } = block;
    const inner = idBlock.isConstructed ? (block as Asn1js.Constructed).valueBlock.value : [];
    return {
      tag: encoded[0] ?? 0,
      content: idBlock.isConstructed
        ? NO_BYTES
        : encoded.subarray(idBlock.blockLength + lenBlock.blockLength),
      children: inner.map(convert),
      oid: block instanceof asn1js.ObjectIdentifier ? block.getValue() : undefined,
    };
  };
  try {
    const { offset, result } = asn1js.fromBER(bytes, { parseEmbedded: false, maxNodes: MOST_VALUES });
    return offset < 0 ? undefined : convert(result);
  } catch {
    // The library throws on some malformed strings and times, and reports other faults by the offset.
    return undefined;
  }
}
