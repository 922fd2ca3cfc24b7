// The records of a Unix dump, as dump(5) describes them for the "new" file system of 4.2BSD and for Linux's ext2.

export const RECORD_SIZE = 1024;

export const Type = { TAPE: 1, INODE: 2, DUMPED_INODES: 3, MORE_BLOCKS: 4, END: 5, FREE_INODES: 6 } as const;

export const Flag = {
  /** Directory entries have a type and one byte for the name's length, where they once had two. */
  TYPED_ENTRIES: 0x2,
  COMPRESSED: 0x80,
  /** An incremental dump recorded only that the owner or the mode changed. */
  METADATA_ONLY: 0x100,
  /** The blocks are the extended attributes of the inode, and not its content. */
  ATTRIBUTES: 0x8000,
} as const;

const MAGIC = 60012;
/** All the words of a header add up to this. */
const CHECKSUM = 84446;
const BLOCK_MAP = 164;
const LONGEST_BLOCK_MAP = 512;

export interface Header {
  /** A dump has the byte order of the machine that wrote it. */
  readonly isLittleEndian: boolean;
  readonly type: number;
  readonly volume: number;
  readonly inode: number;
  readonly mode: number;
  readonly size: number;
  /** How many blocks the header stands for. */
  readonly count: number;
  /** A byte for each block of a file: 0 for a hole, else its record follows. */
  readonly blockMap: Uint8Array;
  readonly flags: number;
  readonly recordsPerTapeBlock: number;
}

/** Gives nothing for a record that is no sound header. */
export function decodeHeader(record: Uint8Array): Header | undefined {
  if (record.length < RECORD_SIZE) return undefined;
  const view = new DataView(record.buffer, record.byteOffset, RECORD_SIZE);
  const isLittleEndian = view.getUint32(24, true) === MAGIC;
  const word = (offset: number): number => view.getUint32(offset, isLittleEndian);
  let sum = 0;
  for (let at = 0; at < RECORD_SIZE; at += 4) sum = (sum + word(at)) | 0;
  if (word(24) !== MAGIC || sum !== CHECKSUM) return undefined;

  const type = word(0);
  const count = word(160);
  const mapsFile = type === Type.INODE || type === Type.MORE_BLOCKS;
  if (mapsFile && count > LONGEST_BLOCK_MAP) return undefined;
  return {
    isLittleEndian,
    type,
    volume: word(12),
    inode: word(20),
    mode: view.getUint16(32, isLittleEndian),
    size: Number(view.getBigUint64(40, isLittleEndian)),
    count,
    blockMap: record.subarray(BLOCK_MAP, BLOCK_MAP + (mapsFile ? count : 0)),
    flags: word(888),
    recordsPerTapeBlock: word(896),
  };
}
