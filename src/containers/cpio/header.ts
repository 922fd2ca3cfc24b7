import type { ByteReader } from "../byte-reader.js";
import { BINARY_CPIO_HEADER } from "../formats.js";

export const TRAILER = "TRAILER!!!";

/** The fields that matter for finding a file, whichever form the header has. */
export interface Header {
  readonly mode: number;
  readonly links: number;
  readonly size: number;
  /** With the NUL that ends the name. */
  readonly nameSize: number;
  /** The sum of the content's bytes, in the crc form only. */
  readonly sum?: number;
  /** The name and the content are each padded to a multiple of this. */
  readonly alignment: number;
}

interface TextForm {
  readonly length: number;
  readonly radix: number;
  readonly alignment: number;
  /** The header after its magic, with the fields that matter as named groups. */
  readonly pattern: RegExp;
}

const hex = (name: string): string => `(?<${name}>[0-9a-f]{8})`;
const NEWC: TextForm = {
  length: 104,
  radix: 16,
  alignment: 4,
  pattern: new RegExp(
    `^.{8}${hex("mode")}.{16}${hex("links")}.{8}${hex("size")}.{32}${hex("nameSize")}${hex("sum")}$`,
    "i",
  ),
};
const ODC: TextForm = {
  length: 70,
  radix: 8,
  alignment: 1,
  pattern: /^.{12}(?<mode>[0-7]{6}).{12}(?<links>[0-7]{6}).{17}(?<nameSize>[0-7]{6})(?<size>[0-7]{11})$/,
};
const TEXT_MAGIC_SIZE = 6;
const WITH_CHECKSUM = "070702";
const TEXT_FORMS = new Map([
  ["070701", NEWC],
  [WITH_CHECKSUM, NEWC],
  ["070707", ODC],
]);

const BINARY_MAGIC = 0o070707;

/** Reads a header in the newc, crc, odc or old binary form, and gives nothing if the bytes are none. */
export async function nextHeader(input: ByteReader): Promise<Header | undefined> {
  const start = await input.read(TEXT_MAGIC_SIZE);
  const isLittleEndian = start.readUInt16LE() === BINARY_MAGIC;
  if (isLittleEndian || start.readUInt16BE() === BINARY_MAGIC) {
    const bytes = Buffer.concat([start, await input.read(BINARY_CPIO_HEADER - start.length)]);
    return binaryHeader(isLittleEndian ? bytes : bytes.swap16());
  }
  const magic = start.toString("latin1");
  const form = TEXT_FORMS.get(magic);
  const fields = form?.pattern.exec((await input.read(form.length)).toString("latin1"))?.groups;
  if (form === undefined || fields === undefined) return undefined;
  const field = (name: string): number => Number.parseInt(fields[name] ?? "", form.radix);
  return {
    mode: field("mode"),
    links: field("links"),
    size: field("size"),
    nameSize: field("nameSize"),
    sum: magic === WITH_CHECKSUM ? field("sum") : undefined,
    alignment: form.alignment,
  };
}

/** The size has two words, and the high one comes first in either byte order. */
function binaryHeader(littleEndian: Buffer): Header {
  const word = (offset: number): number => littleEndian.readUInt16LE(offset);
  return {
    mode: word(6),
    links: word(12),
    nameSize: word(20),
    size: word(22) * 0x10000 + word(24),
    alignment: 2,
  };
}
