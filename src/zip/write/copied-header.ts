import { concat } from "../../../validators/bytes.js";
import type { ZipEntry } from "../entry.js";
import { extraFields } from "../extra-fields.js";
import { ExtraTag, Flag, HeaderSize, uint16, uint32 } from "../format.js";
import { type EntryHeader, extraField } from "./headers.js";
import { dosTimeOf, TIME_TAGS } from "./times.js";

/** The header for an entry's stored bytes in another zip. With `dosTime`, that is its only time. */
export function copiedHeader(entry: ZipEntry, dosTime?: number): EntryHeader {
  const { record, nameLength, extraLength, source } = entry;
  const dropped = [ExtraTag.ZIP64, ...(dosTime === undefined ? [] : TIME_TAGS)];
  const nameEnd = HeaderSize.CENTRAL + nameLength;
  const localExtraLength = uint16(source.read(entry.headerOffset + 28, 2), 0);
  const localExtra = source.read((entry.localHeader().dataOffset ?? 0) - localExtraLength, localExtraLength);
  return {
    name: record.subarray(HeaderSize.CENTRAL, nameEnd),
    flags: entry.flags & ~Flag.DESCRIPTOR,
    method: entry.method,
    dosTime: dosTime ?? dosTimeOf(entry),
    crc32: entry.crc32,
    size: entry.size,
    compressedSize: entry.compressedSize,
    localExtra: without(dropped, localExtra),
    centralExtra: without(dropped, entry.extra()),
    comment: record.subarray(nameEnd + extraLength),
    madeBy: uint16(record, 4),
    internalAttributes: uint16(record, 36),
    externalAttributes: uint32(record, 38),
  };
}

function without(tags: readonly number[], extra: Uint8Array): Uint8Array {
  if (extra.length === 0) return extra;
  const kept = extraFields(extra).filter(({ tag, overruns }) => !overruns && !tags.includes(tag));
  return concat(kept.map(({ tag, data }) => extraField(tag, data)));
}
