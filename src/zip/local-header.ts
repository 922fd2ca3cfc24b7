import type { ZipEntry } from "./entry.js";
import { widen } from "./extra-fields.js";
import { Flag, HeaderSize, MAX_32, readUint64, Signature, uint16, uint32 } from "./format.js";

export interface LocalHeader {
  /** Where the stored bytes start; `undefined` when there is no local header. */
  readonly dataOffset: number | undefined;
  /** How the header, or its data descriptor, disagrees with the central directory. */
  readonly disagreement: string | undefined;
}

const LONGEST_DESCRIPTOR = 24;

/** Reads the header in front of an entry's data (APPNOTE 4.3.7), which is all that a streaming reader sees. */
export function readLocalHeader(entry: ZipEntry): LocalHeader {
  const { source, headerOffset } = entry;
  // Most often this one read holds all that is needed.
  const data =
    entry.flags & Flag.DESCRIPTOR && entry.isSmall() ? entry.compressedSize + LONGEST_DESCRIPTOR : 0;
  let header = source.read(headerOffset, HeaderSize.LOCAL + entry.nameLength + entry.extraLength + data);
  if (header.length < HeaderSize.LOCAL || uint32(header, 0) !== Signature.LOCAL) {
    return { dataOffset: undefined, disagreement: undefined };
  }
  const nameEnd = HeaderSize.LOCAL + uint16(header, 26); // name length
  const length = nameEnd + uint16(header, 28); // extra field length
  if (length > header.length) header = source.read(headerOffset, length);
  const dataOffset = headerOffset + length;
  return { dataOffset, disagreement: disagreement(entry, header, nameEnd, dataOffset) };
}

function disagreement(
  entry: ZipEntry,
  header: Buffer,
  nameEnd: number,
  dataOffset: number,
): string | undefined {
  const name = header.toString("utf8", HeaderSize.LOCAL, nameEnd);
  if (name !== entry.name) return `is named ${name} in its local header`;
  const flags = uint16(header, 6);
  if (uint16(header, 8) !== entry.method) return "has another compression method in its local header";
  if ((flags ^ entry.flags) & Flag.ENCRYPTED) return "is marked as encrypted in only one of its headers";
  if (flags & Flag.DESCRIPTOR)
    return descriptorDisagreement(entry, header, dataOffset + entry.compressedSize);

  if (uint32(header, 14) !== entry.crc32) return "has another CRC-32 in its local header";
  let compressedSize = uint32(header, 18);
  let size = uint32(header, 22);
  if (size === MAX_32 || compressedSize === MAX_32) {
    [size, compressedSize] = widen(
      [size, compressedSize] as const,
      header.subarray(nameEnd, dataOffset - entry.headerOffset),
    );
  }
  return size === entry.size && compressedSize === entry.compressedSize
    ? undefined
    : "has another size in its local header";
}

/** A data descriptor may lack its signature, and its sizes have four or eight bytes (APPNOTE 4.3.9). */
function descriptorDisagreement(entry: ZipEntry, header: Buffer, position: number): string | undefined {
  const inHeader = position - entry.headerOffset;
  const isAtHand = inHeader + LONGEST_DESCRIPTOR <= header.length;
  const bytes = isAtHand ? header : entry.source.read(position, LONGEST_DESCRIPTOR);
  const at = isAtHand ? inHeader : 0;
  const signed = at + 4 <= bytes.length && uint32(bytes, at) === Signature.DESCRIPTOR;
  return (signed && describes(entry, bytes, at + 4)) || describes(entry, bytes, at)
    ? undefined
    : "has another size or CRC-32 in its data descriptor";
}

function describes({ crc32, compressedSize, size }: ZipEntry, bytes: Buffer, at: number): boolean {
  if (at + 12 > bytes.length || uint32(bytes, at) !== crc32) return false;
  if (uint32(bytes, at + 4) === compressedSize && uint32(bytes, at + 8) === size) return true;
  return (
    at + 20 <= bytes.length &&
    readUint64(bytes, at + 4) === compressedSize &&
    readUint64(bytes, at + 12) === size
  );
}
