import { UnreadableJarError } from "../common/errors.js";
import { HeaderSize, MAX_16, MAX_32, readUint64, Signature, uint16, uint32 } from "./format.js";
import { splitZipError, whyNotZip } from "./not-a-zip.js";
import type { ByteSource } from "./source.js";

/** What an end record, plain or ZIP64, says about the central directory. */
export interface EndFields {
  /** Where the record starts, which is where the directory ends. */
  readonly position: number;
  /** The number of this part of a split zip, from 0. */
  readonly disk: number;
  readonly count: number;
  readonly size: number;
  readonly offset: number;
}

export interface EndRecord {
  readonly directoryStart: number;
  readonly directorySize: number;
  /** Added to every recorded offset: the length of a script that was put in front without adjusting them. */
  readonly shift: number;
  readonly comment: Uint8Array;
  readonly plain: EndFields;
  readonly zip64: EndFields | undefined;
  /** Bytes follow the record, and a JVM cannot tell it from stray text. */
  readonly isHidden: boolean;
}

/** Finds the central directory from the end of the file, as a JVM does. Where a JVM finds none, it looks more closely. */
export function findEndRecord(source: ByteSource): EndRecord {
  const tailStart = Math.max(0, source.size - MAX_16 - HeaderSize.END);
  const tail = source.read(tailStart, source.size - tailStart);
  let hidden: [EndFields, Uint8Array] | undefined;
  for (let at = tail.length - HeaderSize.END; at >= 0; at--) {
    if (uint32(tail, at) !== Signature.END) continue;
    const record = tail.subarray(at);
    const plain = plainFields(record, tailStart + at);
    const end = HeaderSize.END + uint16(record, 20); // comment length
    // A view would keep all that was read with it in memory.
    const comment = new Uint8Array(record.subarray(HeaderSize.END, end));
    // A record that does not end the file is followed by padding, or is only text in a comment.
    if (end === record.length || leadsToEntries(source, plain)) {
      if (end > record.length) throw new UnreadableJarError("the file is cut short inside the zip's comment");
      return locate(source, plain, comment, false);
    }
    if (end < record.length && (leadsToDirectory(source, plain) || locatorBefore(source, plain)))
      hidden ??= [plain, comment];
  }
  if (hidden !== undefined) return locate(source, ...hidden, true);
  throw new UnreadableJarError(whyNotZip(source.read(0, 1024)));
}

/** APPNOTE 4.3.16. */
function plainFields(record: Uint8Array, position: number): EndFields {
  return {
    position,
    disk: uint16(record, 4),
    count: uint16(record, 10),
    size: uint32(record, 12),
    offset: uint32(record, 16),
  };
}

function locate(source: ByteSource, plain: EndFields, comment: Uint8Array, isHidden: boolean): EndRecord {
  const zip64 = zip64Fields(source, plain);
  const { position, disk, size, offset } = zip64 ?? plain;
  const directoryStart = position - size;
  const shift = directoryStart - offset;
  if (shift < 0) {
    if (disk > 0) throw splitZipError(disk);
    throw new UnreadableJarError(
      "the central directory lies outside the file: bytes are missing or the zip is damaged",
    );
  }
  if (followsLocalHeader(source, shift)) {
    throw new UnreadableJarError(
      "the zip is cut short: the only end of central directory is that of a zip stored inside it",
    );
  }
  return { directoryStart, directorySize: size, shift, comment, plain, zip64, isHidden };
}

/** Whether the data of a stored entry starts here, as that of a library does in a Spring Boot jar. */
function followsLocalHeader(source: ByteSource, position: number): boolean {
  const start = Math.max(0, position - HeaderSize.LOCAL - 2 * MAX_16);
  const before = source.read(start, position - start);
  for (let at = 0; at + HeaderSize.LOCAL <= before.length; at++) {
    if (uint32(before, at) !== Signature.LOCAL) continue;
    // lengths of the name and the extra field
    if (at + HeaderSize.LOCAL + uint16(before, at + 26) + uint16(before, at + 28) === before.length)
      return true;
  }
  return false;
}

function leadsToDirectory(source: ByteSource, { position, size }: EndFields): boolean {
  return recordAt(source, position - size, 4, Signature.CENTRAL) !== undefined;
}

function leadsToEntries(source: ByteSource, fields: EndFields): boolean {
  const first = fields.position - fields.size - fields.offset;
  return leadsToDirectory(source, fields) && recordAt(source, first, 4, Signature.LOCAL) !== undefined;
}

function locatorBefore(source: ByteSource, { position }: EndFields): Uint8Array | undefined {
  return recordAt(source, position - HeaderSize.LOCATOR64, HeaderSize.LOCATOR64, Signature.LOCATOR64);
}

/** The ZIP64 end record counts only where it puts the directory where the plain record does (APPNOTE 4.3.14). */
function zip64Fields(source: ByteSource, plain: EndFields): EndFields | undefined {
  const locator = locatorBefore(source, plain);
  if (locator === undefined) return undefined;
  const position = readUint64(locator, 8); // offset of the ZIP64 end record
  const record = recordAt(source, position, HeaderSize.END64, Signature.END64);
  if (record === undefined) {
    const parts = uint32(locator, 16); // total number of disks
    if (parts > 1) throw splitZipError(parts - 1);
    throw new UnreadableJarError(
      "the ZIP64 end record is not where its locator says, so no JVM opens it; if a script was put in front, adjust the offsets with zip -A",
    );
  }
  const fields = {
    position,
    disk: uint32(record, 16),
    count: readUint64(record, 32),
    size: readUint64(record, 40),
    offset: readUint64(record, 48),
  };
  const agrees = (key: "size" | "offset"): boolean => plain[key] === fields[key] || plain[key] === MAX_32;
  return agrees("size") && agrees("offset") ? fields : undefined;
}

function recordAt(
  source: ByteSource,
  position: number,
  length: number,
  signature: number,
): Uint8Array | undefined {
  if (position < 0 || position + length > source.size) return undefined;
  const record = source.read(position, length);
  return uint32(record, 0) === signature ? record : undefined;
}
