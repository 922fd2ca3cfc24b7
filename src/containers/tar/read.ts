import { Header } from "tar/header";
import { Pax } from "tar/pax";
import { grouped } from "../../../validators/wording.js";
import { type ByteReader, damaged, leadingZeros } from "../byte-reader.js";
import { TAR_BLOCK } from "../formats.js";
import { checkCount, type Member, readHeader, roundUp, textUpToNul } from "../member.js";
import type { Run } from "../run.js";

const SPARSE = "it is stored as a sparse file, which is not read; unpack it first with tar -x";

/** Links, devices and directories have no content, whatever their size field says. */
const WITHOUT_CONTENT = /^(SymbolicLink|CharacterDevice|BlockDevice|Directory|FIFO)$/;

/** The files of a V7, ustar, GNU or PAX archive. */
export async function* tarMembers(input: ByteReader, { budget: { limits } }: Run): AsyncGenerator<Member> {
  // What earlier headers said about the next file.
  let extended: { path?: string; size?: number } = {};
  for (let count = 1; ; count++) {
    const block = await input.read(TAR_BLOCK);
    if (leadingZeros(block) === TAR_BLOCK) return readEnd(input);
    checkCount(count, limits);
    const { type, path = "", size: ownSize = 0 } = decode(block, input.position - TAR_BLOCK);

    if (type === "ExtendedHeader" || type === "OldExtendedHeader") {
      const pax = Pax.parse((await readHeader(input, ownSize, "a PAX header", limits)).toString());
      extended = { path: pax.path ?? extended.path, size: pax.size };
    } else if (type === "NextFileHasLongPath") {
      extended.path = textUpToNul(await readHeader(input, ownSize, "a GNU long name", limits));
    } else if (type === "GlobalExtendedHeader" || type === "NextFileHasLongLinkpath") {
      await readHeader(input, ownSize, "an extended tar header", limits);
    } else {
      const name = extended.path ?? path;
      const size = WITHOUT_CONTENT.test(type) ? 0 : (extended.size ?? ownSize);
      extended = {};
      if (type === "SparseFile") await skipSparseMap(block, input);
      const end = input.position + size;
      if (type === "SparseFile" || name.includes("GNUSparseFile.")) yield { name, size, obstacle: SPARSE };
      // A hard link has content only in some PAX archives.
      else if (/File$/.test(type) || (type === "Link" && size > 0)) yield { name, size };
      await input.skipTo(end);
    }
    await input.skipTo(roundUp(input.position, TAR_BLOCK));
  }
}

function decode(block: Buffer, position: number): Header {
  try {
    const header = new Header(block);
    if (header.cksumValid && header.size !== undefined) return header;
  } catch {
    // A number that no size can be is damage like any other.
  }
  throw damaged("tar", `the header at byte ${grouped(position)} has a wrong checksum or size`);
}

/** In GNU's old form, a flag in the header and in each block of the map says that another block follows. */
async function skipSparseMap(header: Buffer, input: ByteReader): Promise<void> {
  for (let more = header[482]; more !== 0;) more = (await input.read(TAR_BLOCK))[504];
}

/** Two blocks of zeros end the archive, and only they tell it from one that is cut between two files. */
async function readEnd(input: ByteReader): Promise<void> {
  if (leadingZeros(await input.read(TAR_BLOCK)) < TAR_BLOCK)
    throw damaged("tar", `the header at byte ${grouped(input.position - 2 * TAR_BLOCK)} is blank`);
  const more = await input.skipZeros();
  if (more ? (await input.peek(TAR_BLOCK)).length < TAR_BLOCK : input.position % TAR_BLOCK !== 0)
    input.failAtEnd();
}
