import { crc32, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { compressorFor } from "../../../src/jar/compress.js";
import { centralHeader, endRecords, localHeader } from "../../../src/zip/write/headers.js";
import { joinCrc } from "../../../src/zip/write/join-crc.js";
import { utcDosTime } from "../../../src/zip/write/times.js";
import { FUZZ } from "../../support/fuzz.js";
import { noise } from "../../support/random.js";

const ALL_ONES = 0xffffffff;
const LARGE = 5 * 2 ** 30;
const entry = {
  name: Buffer.from("a"),
  flags: 0,
  method: 8,
  dosTime: 0,
  crc32: 1,
  size: 7,
  compressedSize: 5,
};

/** The values in the ZIP64 field that starts at `at`. */
function zip64Values(header, at) {
  if (header.length === at) return [];
  expect(header.readUInt16LE(at)).toBe(1);
  return Array.from({ length: header.readUInt16LE(at + 2) / 8 }, (_, index) =>
    Number(header.readBigUInt64LE(at + 4 + 8 * index)),
  );
}

test.each([
  ["nothing", {}, ALL_ONES - 1, [5, 7, ALL_ONES - 1], []],
  ["the size", { size: LARGE }, 9, [5, ALL_ONES, 9], [LARGE]],
  ["a size of all ones", { size: ALL_ONES }, 9, [5, ALL_ONES, 9], [ALL_ONES]],
  ["the offset", {}, LARGE, [5, 7, ALL_ONES], [LARGE]],
  [
    "all three",
    { size: LARGE, compressedSize: LARGE + 1 },
    LARGE + 2,
    [ALL_ONES, ALL_ONES, ALL_ONES],
    [LARGE, LARGE + 1, LARGE + 2],
  ],
])("a central header widens %s, and no other field", (_, sizes, offset, plain, wide) => {
  const header = Buffer.from(centralHeader({ ...entry, ...sizes }, offset));
  expect([20, 24, 42].map((at) => header.readUInt32LE(at))).toEqual(plain);
  expect(zip64Values(header, 47)).toEqual(wide);
});

test("a wide local header holds both sizes", () => {
  const header = Buffer.from(localHeader({ ...entry, size: LARGE }, true));
  expect([header.readUInt32LE(18), header.readUInt32LE(22)]).toEqual([ALL_ONES, ALL_ONES]);
  expect(zip64Values(header, 31)).toEqual([LARGE, 5]);
});

test("the ZIP64 end record comes only when needed, and the plain one keeps what fits", () => {
  expect(endRecords(65_534, 100, 200)).toHaveLength(22);
  const records = Buffer.from(endRecords(70_000, 100, 200));
  expect(records.readBigUInt64LE(32)).toBe(70_000n);
  expect(records.readBigUInt64LE(56 + 8)).toBe(300n);
  const end = records.subarray(-22);
  expect([end.readUInt16LE(10), end.readUInt32LE(12), end.readUInt32LE(16)]).toEqual([0xffff, 100, 200]);
});

test("times outside the format become its first or last", () => {
  expect(utcDosTime(0)).toBe(0x00210001);
  expect(utcDosTime(Date.UTC(2099, 11, 31, 23, 59, 59))).toBe(0xef9fbf7d);
  expect(utcDosTime(Date.UTC(2300, 0))).toBe(0xff9fbf7d);
});

test("the CRC-32 of two pieces is that of the whole", () => {
  const piece = fc.uint8Array({ minLength: 1, maxLength: 3000, size: "max" });
  fc.assert(
    fc.property(
      piece,
      piece,
      (a, b) => joinCrc(crc32(a), crc32(b), b.length) === crc32(Buffer.concat([a, b])),
    ),
    FUZZ,
  );
});

test.each(["fast", "reproducible"])(
  "pieces that are compressed apart (%s) inflate as one",
  async (compression) => {
    const compress = await compressorFor(compression);
    const pieces = [
      noise(2 ** 20),
      Buffer.alloc(2 ** 20),
      Buffer.alloc(2 ** 20, noise(999)),
      Buffer.from("!"),
    ];
    const stream = Buffer.concat(pieces.map((piece, index) => compress(piece, index === 3)));
    expect(inflateRawSync(stream).equals(Buffer.concat(pieces))).toBe(true);
  },
);
