import { grouped } from "../../../validators/wording.js";
import { type ByteReader, damaged } from "../byte-reader.js";
import { FileType } from "../file-type.js";
import { checkCount, type Member, readHeader, roundUp, textUpToNul } from "../member.js";
import type { Run } from "../run.js";
import { nextHeader, TRAILER } from "./header.js";

/** The files of a cpio archive in the newc, crc, odc or old binary form. */
export async function* cpioMembers(input: ByteReader, { budget: { limits } }: Run): AsyncGenerator<Member> {
  const start = input.position;
  for (let count = 1; ; count++) {
    const position = input.position;
    const header = await nextHeader(input);
    if (header === undefined) throw damaged("cpio", `there is no header at byte ${grouped(position)}`);
    const { mode, links, size, nameSize, sum, alignment } = header;
    const aligned = (offset: number): number => start + roundUp(offset - start, alignment);

    const name = textUpToNul(await readHeader(input, nameSize, "a cpio name", limits));
    if (name === TRAILER) return;
    checkCount(count, limits);
    await input.skipTo(aligned(input.position));
    const end = input.position + size;
    // Of several hard links, newc stores the content with the last.
    if ((mode & FileType.MASK) === FileType.REGULAR && (size > 0 || links < 2)) {
      const verify = sum === undefined ? undefined : watchSum(input, sum, name);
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
