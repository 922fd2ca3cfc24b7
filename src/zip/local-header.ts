import type { ZipEntry } from "./entry.js";
import { widen } from "./extra-fields.js";
import { Flag, HeaderSize, MAX_32, Method, readUint64, Signature } from "./format.js";

export interface LocalHeader {
  /** Where the stored bytes start; `undefined` when there is no local header. */
  readonly dataOffset: number | undefined;
  /** How the header, or its data descriptor, disagrees with the central directory. */
  readonly disagreement: string | undefined;
}

/** Reads the header in front of an entry's data (APPNOTE 4.3.7), which is all that a streaming reader sees. */
export function readLocalHeader(entry: ZipEntry): LocalHeader {
  const { source, headerOffset } = entry;
  let header = source.read(headerOffset, HeaderSize.LOCAL + entry.nameLength);
  if (header.length < HeaderSize.LOCAL || header.readUInt32LE(0) !== Signature.LOCAL) {
    return { dataOffset: undefined, disagreement: undefined };
  }
  const nameEnd = HeaderSize.LOCAL + header.readUInt16LE(26); // name length
  const length = nameEnd + header.readUInt16LE(28); // extra field length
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
  const flags = header.readUInt16LE(6);
  if (header.readUInt16LE(8) !== entry.method) return "has another compression method in its local header";
  if ((flags ^ entry.flags) & Flag.ENCRYPTED) return "is marked as encrypted in only one of its headers";
  if (flags & Flag.DESCRIPTOR) return descriptorDisagreement(entry, dataOffset + entry.compressedSize);

  if (header.readUInt32LE(14) !== entry.crc32) return "has another CRC-32 in its local header";
  let compressedSize = header.readUInt32LE(18);
  let size = header.readUInt32LE(22);
  if (size === MAX_32 || compressedSize === MAX_32) {
    [size, compressedSize] = widen([size, compressedSize] as const, header.subarray(nameEnd));
  }
  return size === entry.size && compressedSize === entry.compressedSize
    ? undefined
    : "has another size in its local header";
}

/** A data descriptor may lack its signature, and its sizes have four or eight bytes (APPNOTE 4.3.9). */
function descriptorDisagreement(entry: ZipEntry, position: number): string | undefined {
  // The data comes along, so that a file is still read front to back.
  const lead = entry.isSmall() && entry.method === Method.DEFLATED ? entry.compressedSize : 0;
  const bytes = entry.source.read(position - lead, lead + 24);
  const agreesFrom = (at: number): boolean =>
    at + 12 <= bytes.length &&
    bytes.readUInt32LE(at) === entry.crc32 &&
    ((bytes.readUInt32LE(at + 4) === entry.compressedSize && bytes.readUInt32LE(at + 8) === entry.size) ||
      (at + 20 <= bytes.length &&
        readUint64(bytes, at + 4) === entry.compressedSize &&
        readUint64(bytes, at + 12) === entry.size));
  const signed = lead + 4 <= bytes.length && bytes.readUInt32LE(lead) === Signature.DESCRIPTOR;
  return (signed && agreesFrom(lead + 4)) || agreesFrom(lead)
    ? undefined
    : "has another size or CRC-32 in its data descriptor";
}
