// Writes valid xz and bzip2 streams that compress next to nothing, for small inputs.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, gzipSync } from "node:zlib";
import { littleEndian } from "../support/zip-builder.js";

/**
 * What only a real compressor can write:
 *
 *     head -c 16M /dev/zero | xz -9 > zeros.xz
 *     head -c 32M /dev/zero | bzip2 -9 > zeros.bz2
 */
export const fixture = (name) => readFileSync(join("test/containers/fixtures", name));

const crcOf = (bytes) => littleEndian([4, crc32(bytes)]);
const sealed = (bytes) => Buffer.concat([bytes, crcOf(bytes)]);
const aligned = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
const sevenBits = (value) => (value < 128 ? [value] : [128 | (value & 127), ...sevenBits(value >>> 7)]);
const XZ_CHECKS = {
  none: [0, () => Buffer.alloc(0)],
  crc32: [1, crcOf],
  sha256: [10, (bytes) => createHash("sha256").update(bytes).digest()],
};

function* storedChunks(data) {
  for (let at = 0; at < data.length; at += 0x10000) {
    const part = data.subarray(at, at + 0x10000);
    yield* [Buffer.of(at === 0 ? 1 : 2, (part.length - 1) >> 8, part.length - 1), part];
  }
}

/** `dictionary` is the format's code for its size: 28 is 64 MiB, and 40 is 4 GiB. */
export function xz(content, { check = "crc32", dictionary = 16, filter = 0x21, blockSize = 0x10000 } = {}) {
  const [id, digest] = XZ_CHECKS[check];
  const parts = [Buffer.from("fd377a585a00", "hex"), sealed(Buffer.of(0, id))];
  const records = [];
  for (let at = 0; at < content.length; at += blockSize) {
    const data = content.subarray(at, at + blockSize);
    const header = sealed(Buffer.of(2, 0, filter, 1, dictionary, 0, 0, 0));
    const block = Buffer.concat([header, ...storedChunks(data), Buffer.of(0)]);
    parts.push(aligned(block), digest(data));
    records.push([...sevenBits(block.length + digest(data).length), ...sevenBits(data.length)]);
  }
  const index = sealed(aligned(Buffer.from([0, ...sevenBits(records.length), ...records.flat()])));
  const footer = littleEndian([4, index.length / 4 - 1], [1, 0], [1, id]);
  return Buffer.concat([...parts, index, crcOf(footer), footer, Buffer.from("YZ")]);
}

const bits = (value, width) => value.toString(2).padStart(width, "0");

/** One block with all 256 bytes in its alphabet, and codes of nine bits. */
export function bzip2Block(symbols, origin = 0, crc = 0) {
  const selectors = Math.ceil((symbols.length + 1) / 50);
  const text = [
    bits(0x314159265359, 48) + bits(crc, 32) + bits(origin, 25),
    "1".repeat(16 + 256),
    bits(2, 3) + bits(selectors, 15) + "0".repeat(selectors),
    (bits(9, 5) + "0".repeat(258)).repeat(2),
    ...[...symbols, 257].map((symbol) => bits(symbol, 9)),
    bits(0x177245385090, 48) + bits(crc, 32),
  ].join("");
  const bytes = text.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2));
  return Buffer.concat([Buffer.from("BZh9"), Buffer.from(bytes)]);
}

export function bzip2(content) {
  const shortened = (run) => run.slice(0, 4) + String.fromCharCode(run.length - 4);
  const text = Buffer.from(content.toString("latin1").replace(/([^])\1{3,254}/g, shortened), "latin1");
  const twice = Buffer.concat([text, text]);
  const rows = [...text.keys()].sort((a, b) => twice.compare(twice, b, b + text.length, a, a + text.length));

  const recent = [...Array(256).keys()];
  const symbols = [];
  let repeats = 0;
  const flush = () => {
    for (; repeats > 0; repeats = (repeats - 1) >> 1) symbols.push((repeats - 1) & 1);
  };
  for (const row of rows) {
    const index = recent.indexOf(twice[row + text.length - 1]);
    if (index === 0) repeats++;
    else {
      flush();
      symbols.push(index + 1);
      recent.unshift(...recent.splice(index, 1));
    }
  }
  flush();

  let crc = -1;
  for (const byte of content) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  }
  return bzip2Block(symbols, rows.indexOf(0), ~crc >>> 0);
}

export const CODECS = { gzip: (content) => gzipSync(content), bzip2, xz: (content) => xz(content) };
