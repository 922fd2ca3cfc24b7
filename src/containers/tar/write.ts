import { Header } from "tar/header";
import { Pax } from "tar/pax";
import { FileType } from "../file-type.js";
import { TAR_BLOCK, TAR_RECORD } from "../formats.js";
import { type ArchiveWriter, type NewMember, padding } from "../new-member.js";

/** Writes ustar, with a PAX header before each member that ustar cannot describe. */
export const TAR: ArchiveWriter = {
  holdsTree: true,
  obstacle: () => undefined,

  *pieces(members, contentOf) {
    let length = 2 * TAR_BLOCK;
    for (const member of members) {
      const header = headers(member);
      const fill = padding(member.size, TAR_BLOCK);
      yield header;
      yield* contentOf(member);
      yield fill;
      length += header.length + member.size + fill.length;
    }
    yield new Uint8Array(2 * TAR_BLOCK);
    yield padding(length, TAR_RECORD);
  },
};

function headers({ name, mode, time, size, linkTarget }: NewMember): Buffer {
  const isDirectory = (mode & FileType.MASK) === FileType.DIRECTORY;
  const fields = {
    path: isDirectory ? `${name}/` : name,
    linkpath: linkTarget,
    size,
    mtime: new Date(time * 1000),
  };
  const type = isDirectory ? "Directory" : linkTarget === undefined ? "File" : "SymbolicLink";
  const block = Buffer.alloc(TAR_BLOCK);
  const needsPax = new Header({ ...fields, type, mode: mode & ~FileType.MASK, uid: 0, gid: 0 }).encode(block);
  return needsPax ? Buffer.concat([new Pax(fields).encode(), block]) : block;
}
