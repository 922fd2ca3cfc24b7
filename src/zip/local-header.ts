import { decodeUtf8 } from "../../validators/bytes.js";
import { widen } from "./extra-fields.js";
import { Flag, HeaderSize, MAX_16, MAX_32, readUint64, Signature, uint16, uint32 } from "./format.js";
import { type ByteSource, holds, type Window } from "./source.js";

/** What the central directory says of an entry. */
interface CentralRecord {
  readonly source: ByteSource;
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly crc32: number;
  readonly size: number;
  readonly compressedSize: number;
  readonly headerOffset: number;
  readonly nameLength: number;
  readonly extraLength: number;
  isNamed(bytes: Uint8Array, start: number, end: number): boolean;
  isSmall(): boolean;
}

export interface LocalHeader {
  /** Where the stored bytes start; `undefined` when there is no local header. */
  readonly dataOffset: number | undefined;
  /** How the header, or its data descriptor, disagrees with the central directory. */
  readonly disagreement: string | undefined;
}

export const LONGEST_DESCRIPTOR = 24;
/** What an entry can take in the file besides its data. */
export const LONGEST_WRAPPING = HeaderSize.LOCAL + 2 * MAX_16 + LONGEST_DESCRIPTOR;

/**
 * Reads the header in front of an entry's data (APPNOTE 4.3.7), which is all that a streaming reader sees. What `atHand`
 * holds is not read again.
 */
export function readLocalHeader(entry: CentralRecord, atHand: Window | undefined): LocalHeader {
  const { headerOffset } = entry;
  // Most often this holds all that is needed.
  let window = windowOn(entry, headerOffset, HeaderSize.LOCAL + entry.nameLength + entry.extraLength, atHand);
  const { start, bytes } = window;
  const at = headerOffset - start;
  if (at + HeaderSize.LOCAL > bytes.length || uint32(bytes, at) !== Signature.LOCAL) {
    return { dataOffset: undefined, disagreement: undefined };
  }
  // lengths of the name and the extra field
  const length = HeaderSize.LOCAL + uint16(bytes, at + 26) + uint16(bytes, at + 28);
  if (at + length > bytes.length) window = windowOn(entry, headerOffset, length, undefined);
  const dataOffset = headerOffset + length;
  return { dataOffset, disagreement: disagreement(entry, window, dataOffset) };
}

function windowOn(entry: CentralRecord, start: number, length: number, atHand: Window | undefined): Window {
  return atHand !== undefined && holds(atHand, start, length)
    ? atHand
    : { start, bytes: entry.source.read(start, length) };
}

/** The window holds the header. */
function disagreement(entry: CentralRecord, window: Window, dataOffset: number): string | undefined {
  const { bytes } = window;
  const at = entry.headerOffset - window.start;
  const nameEnd = at + HeaderSize.LOCAL + uint16(bytes, at + 26);
  if (!entry.isNamed(bytes, at + HeaderSize.LOCAL, nameEnd)) {
    const name = decodeUtf8(bytes.subarray(at + HeaderSize.LOCAL, nameEnd));
    if (name !== entry.name) return `is named ${name} in its local header`;
  }
  const flags = uint16(bytes, at + 6);
  if (uint16(bytes, at + 8) !== entry.method) return "has another compression method in its local header";
  if ((flags ^ entry.flags) & Flag.ENCRYPTED) return "is marked as encrypted in only one of its headers";
  if (flags & Flag.DESCRIPTOR)
    return descriptorDisagreement(entry, dataOffset + entry.compressedSize, window);

  if (uint32(bytes, at + 14) !== entry.crc32) return "has another CRC-32 in its local header";
  let compressedSize = uint32(bytes, at + 18);
  let size = uint32(bytes, at + 22);
  if (size === MAX_32 || compressedSize === MAX_32) {
    const extra = bytes.subarray(nameEnd, nameEnd + uint16(bytes, at + 28));
    [size, compressedSize] = widen([size, compressedSize] as const, extra);
  }
  return size === entry.size && compressedSize === entry.compressedSize
    ? undefined
    : "has another size in its local header";
}

/** A data descriptor may lack its signature, and its sizes have four or eight bytes (APPNOTE 4.3.9). */
function descriptorDisagreement(entry: CentralRecord, position: number, atHand: Window): string | undefined {
  // Reading the data with it keeps the reads of small entries in a row.
  const from = entry.isSmall() ? entry.headerOffset : position;
  const { start, bytes } = windowOn(entry, from, position - from + LONGEST_DESCRIPTOR, atHand);
  const at = position - start;
  const signed = at + 4 <= bytes.length && uint32(bytes, at) === Signature.DESCRIPTOR;
  return (signed && describes(entry, bytes, at + 4)) || describes(entry, bytes, at)
    ? undefined
    : "has another size or CRC-32 in its data descriptor";
}

function describes({ crc32, compressedSize, size }: CentralRecord, bytes: Uint8Array, at: number): boolean {
  if (at + 12 > bytes.length || uint32(bytes, at) !== crc32) return false;
  if (uint32(bytes, at + 4) === compressedSize && uint32(bytes, at + 8) === size) return true;
  return (
    at + 20 <= bytes.length &&
    readUint64(bytes, at + 4) === compressedSize &&
    readUint64(bytes, at + 12) === size
  );
}
