import { decodeUtf8 } from "../../validators/bytes.js";
import type { HeaderFault } from "../../validators/model/archive.js";
import { widen, zip64Field } from "./extra-fields.js";
import {
  Flag,
  HeaderSize,
  MAX_16,
  MAX_32,
  Method,
  readUint64,
  Signature,
  uint16,
  uint32,
  unboxed,
} from "./format.js";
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

/** Why `JarInputStream` gets no further than an entry whose headers agree. Without `throws`, it ends silently. */
export type StreamFault = Pick<HeaderFault, "detail" | "javas" | "throws"> & { readonly subject: string };

export interface LocalHeader {
  /** Where the stored bytes start; `undefined` when there is no local header. */
  readonly dataOffset: number | undefined;
  /** Where the entry ends, with its data descriptor. */
  readonly end: number;
  /** How the header, or its data descriptor, disagrees with the central directory. */
  readonly disagreement: string | undefined;
  readonly streamFault: StreamFault | undefined;
}

export const LONGEST_DESCRIPTOR = 24;
/** What an entry can take in the file besides its data. */
export const LONGEST_WRAPPING = HeaderSize.LOCAL + 2 * MAX_16 + LONGEST_DESCRIPTOR;

/** From this Java on, `JarInputStream` expects 8-byte sizes in a data descriptor if the local header uses ZIP64. */
const WIDE_DESCRIPTORS_SINCE = 23;

const STORED_WITH_DESCRIPTOR: StreamFault = {
  subject: "stored",
  detail: "is stored uncompressed, but has a data descriptor",
  throws: "ZipException",
};
const HALF_ZIP64: StreamFault = {
  subject: "local zip64",
  detail: "has only one of its two sizes in the ZIP64 field of its local header",
  throws: "ZipException",
};
const TOO_LONG: StreamFault = {
  subject: "local length",
  detail: "has a longer name and extra field in its local header than a central header could hold",
  javas: { from: 24, until: Infinity },
  throws: "IllegalArgumentException",
};

/** The header that starts at `at` in the window, and so the start of an entry. */
interface Located {
  readonly entry: CentralRecord;
  readonly window: Window;
  readonly at: number;
  readonly dataOffset: number;
}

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
  if (at + HeaderSize.LOCAL > bytes.length || uint32(bytes, at) !== Signature.LOCAL)
    return { dataOffset: undefined, end: headerOffset, disagreement: undefined, streamFault: undefined };
  // lengths of the name and the extra field
  const length = HeaderSize.LOCAL + uint16(bytes, at + 26) + uint16(bytes, at + 28);
  if (at + length > bytes.length) window = windowOn(entry, headerOffset, length, undefined);

  const header = { entry, window, at: headerOffset - window.start, dataOffset: headerOffset + length };
  const disagreement = disagreementOfKind(header);
  if (disagreement !== undefined) return result(header, 0, disagreement);
  const read = uint16(bytes, at + 6) & Flag.DESCRIPTOR ? readDescriptor(header) : readSizes(header);
  const isTooLong = length - HeaderSize.LOCAL + HeaderSize.CENTRAL > MAX_16;
  return isTooLong ? { ...read, streamFault: read.streamFault ?? TOO_LONG } : read;
}

function result(
  { entry, dataOffset }: Located,
  descriptorLength: number,
  disagreement?: string,
  streamFault?: StreamFault,
): LocalHeader {
  return {
    dataOffset: unboxed(dataOffset),
    end: unboxed(dataOffset + entry.compressedSize + descriptorLength),
    disagreement,
    streamFault,
  };
}

function windowOn(entry: CentralRecord, start: number, length: number, atHand: Window | undefined): Window {
  return atHand !== undefined && holds(atHand, start, length)
    ? atHand
    : { start, bytes: entry.source.read(start, length) };
}

function disagreementOfKind({ entry, window: { bytes }, at }: Located): string | undefined {
  const nameEnd = at + HeaderSize.LOCAL + uint16(bytes, at + 26);
  if (!entry.isNamed(bytes, at + HeaderSize.LOCAL, nameEnd)) {
    const name = decodeUtf8(bytes.subarray(at + HeaderSize.LOCAL, nameEnd));
    if (name !== entry.name) return `is named ${name} in its local header`;
  }
  if (uint16(bytes, at + 8) !== entry.method) return "has another compression method in its local header";
  return (uint16(bytes, at + 6) ^ entry.flags) & Flag.ENCRYPTED
    ? "is marked as encrypted in only one of its headers"
    : undefined;
}

/** The extra fields of a header that leaves a size to its ZIP64 field. */
function extraIfZip64({ window: { start, bytes }, at, dataOffset }: Located): Uint8Array | undefined {
  // the compressed size and the size
  if (uint32(bytes, at + 18) !== MAX_32 && uint32(bytes, at + 22) !== MAX_32) return undefined;
  return bytes.subarray(at + HeaderSize.LOCAL + uint16(bytes, at + 26), dataOffset - start);
}

function readSizes(header: Located): LocalHeader {
  const { entry, at } = header;
  const { bytes } = header.window;
  if (uint32(bytes, at + 14) !== entry.crc32)
    return result(header, 0, "has another CRC-32 in its local header");
  let compressedSize = uint32(bytes, at + 18);
  let size = uint32(bytes, at + 22);
  let streamFault: StreamFault | undefined;
  const extra = extraIfZip64(header);
  if (extra !== undefined) {
    // In a local header the field must hold both sizes (APPNOTE 4.5.3), and a JVM skips one that does not.
    if ((zip64Field(extra)?.length ?? 0) >= 16) size = compressedSize = MAX_32;
    else if (entry.method !== Method.STORED || size === MAX_32) streamFault = HALF_ZIP64;
    [size, compressedSize] = widen([size, compressedSize] as const, extra);
  }
  return size === entry.size && compressedSize === entry.compressedSize
    ? result(header, 0, undefined, streamFault)
    : result(header, 0, "has another size in its local header");
}

/** A data descriptor may lack its signature, and its sizes have four or eight bytes (APPNOTE 4.3.9). */
function readDescriptor(header: Located): LocalHeader {
  const { entry } = header;
  const position = header.dataOffset + entry.compressedSize;
  // Reading the data with it keeps the reads of small entries in a row.
  const from = entry.isSmall() ? entry.headerOffset : position;
  const { start, bytes } = windowOn(entry, from, position - from + LONGEST_DESCRIPTOR, header.window);
  const first = position - start;
  const isSigned = uint32(bytes, first) === Signature.DESCRIPTOR && uint32(bytes, first + 4) === entry.crc32;
  const at = isSigned ? first + 4 : first;

  const hasCrc = at + 12 <= bytes.length && uint32(bytes, at) === entry.crc32;
  const isNarrow = uint32(bytes, at + 4) === entry.compressedSize && uint32(bytes, at + 8) === entry.size;
  const isWide =
    at + 20 <= bytes.length &&
    readUint64(bytes, at + 4) === entry.compressedSize &&
    readUint64(bytes, at + 12) === entry.size;
  if (!hasCrc || !(isNarrow || isWide))
    return result(header, 0, "has another size or CRC-32 in its data descriptor");
  const fault =
    entry.method === Method.STORED ? STORED_WITH_DESCRIPTOR : widthFault(header, isWide, isNarrow);
  return result(header, at - first + (isWide ? 20 : 12), undefined, fault);
}

/** The wide descriptor of an empty entry also reads as a narrow one, so it is both. */
function widthFault(header: Located, isWide: boolean, isNarrow: boolean): StreamFault | undefined {
  const { size, compressedSize } = header.entry;
  if (size > MAX_32 || compressedSize > MAX_32) return undefined;
  const extra = extraIfZip64(header);
  const usesZip64 = extra !== undefined && zip64Field(extra) !== undefined;
  if (isWide) {
    return {
      subject: usesZip64 ? "zip64 descriptor" : "wide descriptor",
      detail: "has a data descriptor with 8-byte sizes, although it is smaller than 4 GiB",
      javas: usesZip64 ? { from: 8, until: WIDE_DESCRIPTORS_SINCE } : undefined,
      throws: isNarrow ? undefined : "ZipException",
    };
  }
  if (!usesZip64) return undefined;
  return {
    subject: "narrow descriptor",
    detail: "has a data descriptor with 4-byte sizes, although its local header uses ZIP64",
    javas: { from: WIDE_DESCRIPTORS_SINCE, until: Infinity },
    throws: "ZipException",
  };
}
