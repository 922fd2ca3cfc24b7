import { UnreadableJarError } from "../errors.js";
import { HeaderSize, MAX_16, MAX_32, readUint64, Signature, uint16, uint32 } from "./format.js";
import { whyNotZip } from "./not-a-zip.js";
import type { ByteSource } from "./source.js";

export interface EndRecord {
  readonly directoryStart: number;
  readonly directorySize: number;
  /** Added to every recorded offset: the length of a script that was put in front without adjusting them. */
  readonly shift: number;
  readonly comment: Uint8Array;
}

/** Finds the central directory from the end of the file, as a JVM does. */
export function findEndRecord(source: ByteSource): EndRecord {
  const tailStart = Math.max(0, source.size - MAX_16 - HeaderSize.END);
  const tail = source.read(tailStart, source.size - tailStart);
  for (let at = tail.length - HeaderSize.END; at >= 0; at--) {
    if (uint32(tail, at) !== Signature.END) continue;
    const record = tail.subarray(at);
    const size = uint32(record, 12); // size of the central directory
    const offset = uint32(record, 16); // its offset
    const end = HeaderSize.END + uint16(record, 20); // comment length
    const position = tailStart + at;
    // A record that does not end the file is followed by padding, or is only text in a comment.
    if (end !== record.length && !leadsToEntries(source, position - size, offset)) continue;
    if (end > record.length) throw new UnreadableJarError("the file is cut short inside the zip's comment");

    const directory = zip64Directory(source, position, size, offset) ?? { position, size, offset };
    const directoryStart = directory.position - directory.size;
    if (directoryStart < directory.offset) {
      throw new UnreadableJarError(
        "the central directory lies outside the file: bytes are missing or the zip is damaged",
      );
    }
    if (followsLocalHeader(source, directoryStart - directory.offset)) {
      throw new UnreadableJarError(
        "the zip is cut short: the only end of central directory is that of a zip stored inside it",
      );
    }
    const comment = record.subarray(HeaderSize.END, end);
    return {
      directoryStart,
      directorySize: directory.size,
      shift: directoryStart - directory.offset,
      comment,
    };
  }
  throw new UnreadableJarError(whyNotZip(source.read(0, 1024)));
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

function leadsToEntries(source: ByteSource, directoryStart: number, offset: number): boolean {
  return (
    recordAt(source, directoryStart, 4, Signature.CENTRAL) !== undefined &&
    recordAt(source, directoryStart - offset, 4, Signature.LOCAL) !== undefined
  );
}

/** The ZIP64 end record counts only where it agrees with each plain field that has a value. */
function zip64Directory(
  source: ByteSource,
  endPosition: number,
  plainSize: number,
  plainOffset: number,
): { position: number; size: number; offset: number } | undefined {
  const locator = recordAt(
    source,
    endPosition - HeaderSize.LOCATOR64,
    HeaderSize.LOCATOR64,
    Signature.LOCATOR64,
  );
  if (locator === undefined) return undefined;
  const position = readUint64(locator, 8); // offset of the ZIP64 end record
  const record = recordAt(source, position, HeaderSize.END64, Signature.END64);
  if (record === undefined) {
    throw new UnreadableJarError(
      "the ZIP64 end record is not where its locator says, so no JVM opens it; if a script was put in front, adjust the offsets with zip -A",
    );
  }
  const size = readUint64(record, 40); // size of the central directory
  const offset = readUint64(record, 48); // its offset
  const agrees =
    (plainSize === size || plainSize === MAX_32) && (plainOffset === offset || plainOffset === MAX_32);
  return agrees ? { position, size, offset } : undefined;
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
