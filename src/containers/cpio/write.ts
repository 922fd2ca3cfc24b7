import { grouped } from "../../../validators/wording.js";
import { FileType } from "../file-type.js";
import { type ArchiveWriter, type NewMember, padding } from "../new-member.js";
import { TRAILER } from "./header.js";

/** Each number has eight hexadecimal digits. */
const LARGEST = 0xffffffff;
const ALIGNMENT = 4;
const BLOCK = 512;

/** Writes the newc form, which RPM and Linux's initial file systems use. */
export const CPIO: ArchiveWriter = {
  holdsTree: true,
  obstacle({ name, size, time }) {
    if (name === TRAILER) return "cpio keeps this name for the end of the archive";
    if (time > LARGEST) return "cpio cannot hold a time after the year 2106";
    return size > LARGEST ? `cpio cannot hold more than ${grouped(LARGEST)} bytes in a member` : undefined;
  },

  *pieces(members, contentOf) {
    let length = 0;
    const counted = (piece: Uint8Array): Uint8Array => {
      length += piece.length;
      return piece;
    };
    for (const [index, member] of members.entries()) {
      // The content of a symbolic link is its target.
      const target = Buffer.from(member.linkTarget ?? "");
      yield counted(header({ ...member, size: member.size + target.length }, index + 1));
      yield counted(target);
      for (const piece of contentOf(member)) yield counted(piece);
      yield counted(padding(length, ALIGNMENT));
    }
    yield counted(header({ name: TRAILER, mode: 0, time: 0, size: 0 }, 0));
    yield padding(length, BLOCK);
  },
};

function header({ name, mode, time, size }: NewMember, inode: number): Buffer {
  const links = (mode & FileType.MASK) === FileType.DIRECTORY ? 2 : 1;
  // The zeros are the owner and the group, four device numbers, and a checksum that newc does not use.
  const numbers = [inode, mode, 0, 0, links, time, size, 0, 0, 0, 0, Buffer.byteLength(name) + 1, 0];
  const digits = numbers.map((number) => number.toString(16).padStart(8, "0").toUpperCase());
  const bytes = Buffer.from(`070701${digits.join("")}${name}\0`);
  return Buffer.concat([bytes, padding(bytes.length, ALIGNMENT)]);
}
