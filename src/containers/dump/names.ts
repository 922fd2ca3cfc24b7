import { type ByteReader, damaged } from "../byte-reader.js";
import { checkCount, LONGEST_PATH } from "../member.js";
import { Cost, type Run } from "../run.js";
import { Flag, type Header } from "./header.js";
import { FORMAT } from "./tape-blocks.js";

const ROOT_INODE = 2;
const ENTRY_HEADER_SIZE = 8;
const LONGEST_NAME = 255;

/** A dump knows a file only by its inode. All directories come before the files, and tell their names. */
export class Names {
  private readonly links = new Map<number, { readonly parent: number; readonly name: string }>();
  private entries = 0;

  constructor(private readonly run: Run) {}

  /** Of several hard links, the first names the file. */
  async readDirectory(
    { inode: parent, size, flags, isLittleEndian }: Header,
    content: ByteReader,
  ): Promise<void> {
    while (content.position + ENTRY_HEADER_SIZE <= size) {
      checkCount(++this.entries, this.run.budget.limits);
      const start = content.position;
      const bytes = await content.read(ENTRY_HEADER_SIZE);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const inode = view.getUint32(0, isLittleEndian);
      const length = view.getUint16(4, isLittleEndian);
      const nameLength = flags & Flag.TYPED_ENTRIES ? view.getUint8(7) : view.getUint16(6, isLittleEndian);
      // Zeros fill the last block of some directories.
      if (inode === 0 && length === 0) return;
      if (nameLength > LONGEST_NAME || length < ENTRY_HEADER_SIZE + nameLength || start + length > size)
        throw damaged(FORMAT, `the directory with inode ${parent} has an entry of a wrong length`);
      const name = (await content.read(nameLength)).toString();
      this.run.charge(Cost.ENTRY + nameLength * Cost.PATH_CHARACTER);
      if (inode !== 0 && name !== "." && name !== ".." && !this.links.has(inode))
        this.links.set(inode, { parent, name });
      await content.skipTo(start + length);
    }
  }

  /** A file or directory that no directory of the dump names is called by its inode. */
  pathOf(inode: number): string {
    let path = "";
    for (let at: number | undefined = inode; at !== undefined && at !== ROOT_INODE;) {
      const link = this.links.get(at);
      path = `/${link?.name ?? `inode ${at}`}${path}`;
      if (path.length > LONGEST_PATH) throw damaged(FORMAT, `the path of inode ${inode} has no end`);
      at = link?.parent;
    }
    this.run.charge(path.length * Cost.PATH_CHARACTER);
    return path.slice(1);
  }
}
