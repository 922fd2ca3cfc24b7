import { decodeUtf8, sameBytes } from "../../validators/bytes.js";
import type { HeaderFault } from "../../validators/model/archive.js";
import type { EndRecord } from "./end-record.js";
import type { ZipEntry } from "./entry.js";
import { extraFields } from "./extra-fields.js";
import { ExtraTag, Flag, HeaderSize, MAX_32, Method, Signature, uint16, uint32 } from "./format.js";
import type { ByteSource } from "./source.js";

/** Lengths that a ZIP64 field can have: up to three 8-byte values, then perhaps a 4-byte disk number. */
const ZIP64_LENGTHS = new Set([8, 16, 24, 28]);
const DESCRIPTOR_LENGTHS = [12, 16, 20, 24];

interface Directory {
  readonly source: ByteSource;
  readonly end: EndRecord;
  readonly files: readonly ZipEntry[];
  inFileOrder(): readonly ZipEntry[];
}

export function findHeaderFaults(zip: Directory): HeaderFault[] {
  const faults: HeaderFault[] = [];
  const entries = zip.inFileOrder();
  entries.forEach((entry, index) => {
    const refused = whyRefused(entry);
    const next = entries[index + 1]?.headerOffset ?? zip.end.directoryStart;
    const detail = refused ?? entry.localHeader().disagreement ?? layoutFault(entry, next);
    if (detail !== undefined)
      faults.push({ kind: refused ? "refused" : "differs", name: entry.name, detail });
  });

  const unlisted =
    entries[0]?.headerOffset === zip.end.shift ? undefined : unlistedEntry(zip.source, zip.end.shift);
  if (unlisted !== undefined) {
    faults.push({
      kind: "differs",
      name: unlisted,
      detail: "has a local header but no record in the central directory",
    });
  }
  const moved = zip.files.find((entry, index) => entry !== entries[index]);
  if (moved !== undefined) {
    faults.push({
      kind: "order",
      name: moved.name,
      detail: "is listed in the central directory before an entry that is stored ahead of it",
    });
  }
  return faults;
}

function whyRefused(entry: ZipEntry): string | undefined {
  const { name } = entry;
  if (name.includes("\uFFFD") && !sameBytes(new TextEncoder().encode(name), entry.nameBytes())) {
    return "has a name that is not valid UTF-8";
  }
  if (entry.extraLength === 0) return undefined;
  for (const { tag, data, overruns } of extraFields(entry.extra())) {
    if (overruns)
      return `has an extra field (tag 0x${tag.toString(16).padStart(4, "0")}) that runs past its header`;
    if (tag !== ExtraTag.ZIP64) continue;
    // compressed size, size, local header offset
    const needed = [20, 24, 42].filter((at) => uint32(entry.record, at) === MAX_32).length * 8;
    if (data.length < needed || (data.length > 0 && !ZIP64_LENGTHS.has(data.length))) {
      return `has a ZIP64 extra field of the wrong length (${data.length} bytes)`;
    }
  }
  return undefined;
}

/** A streaming reader takes whatever follows an entry's data for the next entry. */
function layoutFault(entry: ZipEntry, next: number): string | undefined {
  const end = (entry.localHeader().dataOffset ?? 0) + entry.compressedSize;
  if ((end <= next && next - end < HeaderSize.LOCAL) || entry.obstacle() !== undefined) return undefined;
  if (end > next) return "overlaps what follows it in the file";
  const skips = entry.flags & Flag.DESCRIPTOR && entry.method === Method.DEFLATED ? DESCRIPTOR_LENGTHS : [0];
  for (const skip of skips) {
    const unlisted =
      next - end - skip < HeaderSize.LOCAL ? undefined : unlistedEntry(entry.source, end + skip);
    if (unlisted !== undefined)
      return `is followed by the entry ${unlisted}, which the central directory does not list`;
  }
  return undefined;
}

function unlistedEntry(source: ByteSource, position: number): string | undefined {
  const header = source.read(position, HeaderSize.LOCAL);
  if (header.length < HeaderSize.LOCAL || uint32(header, 0) !== Signature.LOCAL) return undefined;
  return decodeUtf8(source.read(position + HeaderSize.LOCAL, uint16(header, 26))); // name length
}
