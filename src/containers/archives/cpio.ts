import { grouped } from "../../../validators/wording.js";
import type { Limits } from "../../limits.js";
import { type ByteReader, damaged } from "../byte-reader.js";
import { checkCount, type Member, readHeader, roundUp, textUpToNul } from "./member.js";

const MAGIC_SIZE = 6;
const FILE_TYPE = 0o170000;
const REGULAR_FILE = 0o100000;

interface Layout {
  readonly length: number;
  readonly radix: number;
  readonly alignment: number;
  /** The header after its magic, with the fields that matter as named groups. */
  readonly pattern: RegExp;
}

const hex = (name: string): string => `(?<${name}>[0-9a-f]{8})`;
const NEWC: Layout = {
  length: 104,
  radix: 16,
  alignment: 4,
  pattern: new RegExp(
    `^.{8}${hex("mode")}.{16}${hex("links")}.{8}${hex("size")}.{32}${hex("nameSize")}${hex("sum")}$`,
    "i",
  ),
};
const ODC: Layout = {
  length: 70,
  radix: 8,
  alignment: 1,
  pattern: /^.{12}(?<mode>[0-7]{6}).{12}(?<links>[0-7]{6}).{17}(?<nameSize>[0-7]{6})(?<size>[0-7]{11})$/,
};
const WITH_CHECKSUM = "070702";
const LAYOUTS = new Map([
  ["070701", NEWC],
  [WITH_CHECKSUM, NEWC],
  ["070707", ODC],
]);

/** The files of a cpio archive in the newc, crc or odc format. */
export async function* cpioMembers(input: ByteReader, limits: Limits): AsyncGenerator<Member> {
  const start = input.position;
  for (let count = 1; ; count++) {
    const position = input.position;
    const magic = (await input.read(MAGIC_SIZE)).toString("latin1");
    const layout = LAYOUTS.get(magic);
    const fields = layout?.pattern.exec((await input.read(layout.length)).toString("latin1"))?.groups;
    if (layout === undefined || fields === undefined)
      throw damaged("cpio", `there is no header at byte ${grouped(position)}`);
    const field = (name: string): number => Number.parseInt(fields[name] ?? "", layout.radix);
    const aligned = (offset: number): number => start + roundUp(offset - start, layout.alignment);

    const name = textUpToNul(await readHeader(input, field("nameSize"), "a cpio name", limits));
    if (name === "TRAILER!!!") return;
    checkCount(count, limits);
    await input.skipTo(aligned(input.position));
    const size = field("size");
    const end = input.position + size;
    // Of several hard links, newc stores the content with the last.
    if ((field("mode") & FILE_TYPE) === REGULAR_FILE && (size > 0 || field("links") < 2)) {
      const verify = magic === WITH_CHECKSUM ? watchSum(input, field("sum"), name) : undefined;
      yield { name, size };
      await input.skipTo(end);
      verify?.();
    }
    await input.skipTo(aligned(end));
  }
}

/** The crc format's checksum is the sum of a file's bytes. Gives the function that compares it. */
function watchSum(input: ByteReader, expected: number, name: string): () => void {
  let sum = 0;
  input.onConsume = (bytes) => {
    for (let at = 0; at < bytes.length; at++) sum = (sum + (bytes[at] as number)) | 0;
  };
  return () => {
    input.onConsume = undefined;
    if (sum >>> 0 !== expected) throw damaged("cpio", `${name} has a wrong checksum`);
  };
}
