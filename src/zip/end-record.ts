import { UnreadableJarError } from "../errors.js";
import { HeaderSize, MAX_16, MAX_32, readUint64, Signature } from "./format.js";
import { whyNotZip } from "./not-a-zip.js";
import type { ByteSource } from "./source.js";

export interface EndRecord {
  readonly directoryStart: number;
  readonly directorySize: number;
  /** Added to every recorded offset: the length of a script that was put in front without adjusting them. */
  readonly shift: number;
  readonly comment: Buffer;
}

const END_SIGNATURE = Buffer.from("PK\x05\x06", "latin1");
const LOCAL_SIGNATURE = Buffer.from("PK\x03\x04", "latin1");

/** Finds the central directory from the end of the file, as a JVM does. */
export function findEndRecord(source: ByteSource): EndRecord {
  const tailStart = Math.max(0, source.size - MAX_16 - HeaderSize.END);
  const tail = source.read(tailStart, source.size - tailStart);
  for (let at = tail.length - HeaderSize.END; at >= 0; at--) {
    at = tail.lastIndexOf(END_SIGNATURE, at);
    if (at < 0) break;
    const record = tail.subarray(at);
    const size = record.readUInt32LE(12); // size of the central directory
    const offset = record.readUInt32LE(16); // its offset
    const end = HeaderSize.END + record.readUInt16LE(20); // comment length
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
  for (
    let at = before.indexOf(LOCAL_SIGNATURE);
    at >= 0 && at + HeaderSize.LOCAL <= before.length;
    at = before.indexOf(LOCAL_SIGNATURE, at + 1)
  ) {
    // lengths of the name and the extra field
    if (at + HeaderSize.LOCAL + before.readUInt16LE(at + 26) + before.readUInt16LE(at + 28) === before.length)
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
): Buffer | undefined {
  if (position < 0 || position + length > source.size) return undefined;
  const record = source.read(position, length);
  return record.readUInt32LE(0) === signature ? record : undefined;
}
