import { MIB } from "../common/limits.js";
import type { ZipEntry } from "./entry.js";
import type { Stretch } from "./inflate-together.js";
import { LONGEST_DESCRIPTOR, LONGEST_WRAPPING } from "./local-header.js";

const FIRST_BATCH = MIB / 4;
const LARGEST_BATCH = MIB;

/** Of entries in file order, runs of small ones, and each large one alone. The first runs are short, so that work starts early. */
export function* stretches(all: readonly ZipEntry[]): Generator<Stretch> {
  for (let first = 0, room = FIRST_BATCH; first < all.length; room = Math.min(2 * room, LARGEST_BATCH)) {
    const next = endOfRun(all, first, room);
    const entries = all.slice(first, next) as [ZipEntry, ...ZipEntry[]];
    const last = all[next - 1] as ZipEntry;
    const end = Math.min(
      last.headerOffset + last.compressedSize + LONGEST_WRAPPING,
      (all[next]?.headerOffset ?? Infinity) + LONGEST_DESCRIPTOR,
      last.source.size,
    );
    yield { entries, length: Math.max(0, end - entries[0].headerOffset) };
    first = next;
  }
}

/** The index after a run whose contents, or whose place in the file, just fill `room`. */
function endOfRun(entries: readonly ZipEntry[], first: number, room: number): number {
  const limit = (entries[first] as ZipEntry).headerOffset + room;
  let next = first;
  for (let size = 0; next < entries.length && size < room; next++) {
    const entry = entries[next] as ZipEntry;
    if (!entry.isSmall() || entry.headerOffset >= limit) break;
    size += entry.size;
  }
  return Math.max(next, first + 1);
}
