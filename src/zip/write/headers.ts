import { Refusal } from "../../errors.js";
import { ExtraTag, HeaderSize, MAX_16, MAX_32, Method, Signature } from "../format.js";

/** What the two headers of an entry say, apart from where it lies. */
export interface EntryHeader {
  readonly name: Buffer;
  readonly flags: number;
  readonly method: number;
  readonly dosTime: number;
  readonly crc32: number;
  readonly size: number;
  readonly compressedSize: number;
  /** Extra fields but the ZIP64 one, which is added where it is needed. */
  readonly localExtra?: Buffer;
  readonly centralExtra?: Buffer;
  readonly comment?: Buffer;
  /** "Version made by". It names the system that `externalAttributes` are for. */
  readonly madeBy?: number;
  readonly internalAttributes?: number;
  readonly externalAttributes?: number;
}

const NONE = Buffer.alloc(0);
const Version = { STORED: 10, DEFLATED: 20, ZIP64: 45 } as const;

/** APPNOTE 4.3.7. A `wide` header has both sizes in a ZIP64 field: there, one may not come without the other. */
export function localHeader(entry: EntryHeader, wide: boolean): Buffer {
  const extra = withZip64(entry, wide ? [entry.size, entry.compressedSize] : [], entry.localExtra);
  const header = Buffer.allocUnsafe(HeaderSize.LOCAL + entry.name.length + extra.length);
  header.writeUInt32LE(Signature.LOCAL, 0);
  writeSharedFields(header, 4, entry, wide, extra);
  if (wide) header.fill(0xff, 18, 26); // both sizes
  header.set(entry.name, HeaderSize.LOCAL);
  header.set(extra, HeaderSize.LOCAL + entry.name.length);
  return header;
}

/** APPNOTE 4.3.12. Only the values that do not fit go into the ZIP64 field, because Java 8 misreads any others. */
export function centralHeader(entry: EntryHeader, offset: number): Buffer {
  const { name, comment = NONE } = entry;
  const large = [entry.size, entry.compressedSize, offset].filter((value) => value >= MAX_32);
  const extra = withZip64(entry, large, entry.centralExtra);
  const header = Buffer.allocUnsafe(HeaderSize.CENTRAL + name.length + extra.length + comment.length);
  header.writeUInt32LE(Signature.CENTRAL, 0);
  header.writeUInt16LE(entry.madeBy ?? versionNeeded(entry, large.length > 0), 4);
  writeSharedFields(header, 6, entry, large.length > 0, extra);
  header.writeUInt16LE(comment.length, 32);
  header.writeUInt16LE(0, 34); // disk number
  header.writeUInt16LE(entry.internalAttributes ?? 0, 36);
  header.writeUInt32LE(entry.externalAttributes ?? 0, 38);
  header.writeUInt32LE(Math.min(offset, MAX_32), 42);
  header.set(name, HeaderSize.CENTRAL);
  header.set(extra, HeaderSize.CENTRAL + name.length);
  header.set(comment, HeaderSize.CENTRAL + name.length + extra.length);
  return header;
}

/** What follows a central directory of `size` bytes at `offset` (APPNOTE 4.3.14 to 4.3.16). */
export function endRecords(count: number, size: number, offset: number, comment: Buffer = NONE): Buffer {
  const end = Buffer.alloc(HeaderSize.END);
  end.writeUInt32LE(Signature.END, 0);
  end.writeUInt16LE(Math.min(count, MAX_16), 8); // entries on this disk
  end.writeUInt16LE(Math.min(count, MAX_16), 10); // entries in all
  end.writeUInt32LE(Math.min(size, MAX_32), 12);
  end.writeUInt32LE(Math.min(offset, MAX_32), 16);
  end.writeUInt16LE(comment.length, 20);
  if (count < MAX_16 && size < MAX_32 && offset < MAX_32) return Buffer.concat([end, comment]);

  const end64 = Buffer.alloc(HeaderSize.END64);
  end64.writeUInt32LE(Signature.END64, 0);
  end64.writeUInt32LE(HeaderSize.END64 - 12, 4); // length of the rest
  end64.writeUInt16LE(Version.ZIP64, 12); // made by
  end64.writeUInt16LE(Version.ZIP64, 14); // needed
  writeLongs(end64, 24, [count, count, size, offset]);
  const locator = Buffer.alloc(HeaderSize.LOCATOR64);
  locator.writeUInt32LE(Signature.LOCATOR64, 0);
  writeLongs(locator, 8, [offset + size]);
  locator.writeUInt32LE(1, 16); // number of disks
  return Buffer.concat([end64, locator, end, comment]);
}

export function extraField(tag: number, data: Buffer = NONE): Buffer {
  const head = Buffer.alloc(4);
  head.writeUInt16LE(tag, 0);
  head.writeUInt16LE(data.length, 2);
  return Buffer.concat([head, data]);
}

/** From "version needed" to "extra field length", the two headers are alike. */
function writeSharedFields(
  header: Buffer,
  at: number,
  entry: EntryHeader,
  zip64: boolean,
  extra: Buffer,
): void {
  header.writeUInt16LE(versionNeeded(entry, zip64), at);
  header.writeUInt16LE(entry.flags, at + 2);
  header.writeUInt16LE(entry.method, at + 4);
  header.writeUInt32LE(entry.dosTime, at + 6);
  header.writeUInt32LE(entry.crc32, at + 10);
  header.writeUInt32LE(Math.min(entry.compressedSize, MAX_32), at + 14);
  header.writeUInt32LE(Math.min(entry.size, MAX_32), at + 18);
  header.writeUInt16LE(entry.name.length, at + 22);
  header.writeUInt16LE(extra.length, at + 24);
}

function versionNeeded({ method }: EntryHeader, zip64: boolean): number {
  if (zip64) return Version.ZIP64;
  return method === Method.STORED ? Version.STORED : Version.DEFLATED;
}

function withZip64({ name }: EntryHeader, values: readonly number[], others: Buffer = NONE): Buffer {
  if (values.length === 0) return others;
  const data = Buffer.alloc(8 * values.length);
  writeLongs(data, 0, values);
  const extra = Buffer.concat([extraField(ExtraTag.ZIP64, data), others]);
  if (extra.length > MAX_16)
    throw new Refusal(`the extra fields of ${name.toString()} leave no room for ZIP64`);
  return extra;
}

function writeLongs(target: Buffer, at: number, values: readonly number[]): void {
  values.forEach((value, index) => target.writeBigUInt64LE(BigInt(value), at + 8 * index));
}
