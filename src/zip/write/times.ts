import type { ZipEntry } from "../entry.js";
import { extraFields } from "../extra-fields.js";
import { ExtraTag, readUint64, uint16, uint32 } from "../format.js";

// A zip's time is an MS-DOS date and time of day in 32 bits: no zone, even seconds only (APPNOTE 4.4.6).

const EARLIEST = pack(1980, 1, 1, 0, 0, 2);
const LATEST = pack(2107, 12, 31, 23, 59, 58);

const NTFS_TIMES = 0x000a;
const OLD_UNIX_TIMES = [0x000d, 0x5855];
export const TIME_TAGS: readonly number[] = [ExtraTag.TIMESTAMP, NTFS_TIMES, ...OLD_UNIX_TIMES];

const MILLISECONDS_FROM_1601_TO_1970 = 11_644_473_600_000;

function pack(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
): number {
  return (
    (year - 1980) * 2 ** 25 + ((month << 21) | (day << 16) | (hour << 11) | (minute << 5) | (second >> 1))
  );
}

/** The clock in Greenwich at that moment. A moment that the format cannot hold becomes the nearest that it can. */
export function utcDosTime(milliseconds: number): number {
  const date = new Date(milliseconds);
  const packed = pack(
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
  );
  return Math.min(LATEST, Math.max(EARLIEST, packed));
}

export function localDosTime(milliseconds: number): number {
  return utcDosTime(milliseconds - new Date(milliseconds).getTimezoneOffset() * 60_000);
}

export function dosTimeOf(entry: ZipEntry): number {
  return uint32(entry.record, 12);
}

/** When an entry was last changed: by an extra field if it has one, else by its MS-DOS time, read as local time. */
export function modifiedAt(entry: ZipEntry): Date {
  for (const { tag, data } of extraFields(entry.extra())) {
    if (tag === ExtraTag.TIMESTAMP && data.length >= 5 && uint16(data, 0) & 1)
      return new Date((uint32(data, 1) | 0) * 1000);
    if (tag === NTFS_TIMES && data.length >= 32 && uint16(data, 4) === 1)
      return new Date(readUint64(data, 8) / 10_000 - MILLISECONDS_FROM_1601_TO_1970);
  }
  return new Date(...dosFieldsOf(entry));
}

/** The entry's MS-DOS time, as the arguments of `Date`: from the year to the second. It has no zone. */
export function dosFieldsOf(entry: ZipEntry): [number, number, number, number, number, number] {
  const time = dosTimeOf(entry);
  const field = (shift: number, bits: number): number => (time >>> shift) & ((1 << bits) - 1);
  return [1980 + field(25, 7), field(21, 4) - 1, field(16, 5), field(11, 5), field(5, 6), 2 * field(0, 5)];
}
