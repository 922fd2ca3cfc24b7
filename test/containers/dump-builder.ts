// Writes Unix dumps with none of the product's code.
import { deflateSync } from "node:zlib";

const RECORD = 1024;
const [TAPE, INODE, DUMPED_INODES, MORE_BLOCKS, END, FREE_INODES] = [1, 2, 3, 4, 5, 6];

/** Gives every header the right checksum again. */
export function resealedDump(bytes, littleEndian = true) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let start = 0; start + RECORD <= bytes.length; start += RECORD) {
    if (view.getUint32(start + 24, littleEndian) !== 60012) continue;
    let sum = -view.getUint32(start + 28, littleEndian);
    for (let at = 0; at < RECORD; at += 4) sum += view.getUint32(start + at, littleEndian);
    view.setInt32(start + 28, (84446 - sum) | 0, littleEndian);
  }
  return bytes;
}

const pieces = (list, size) =>
  Array.from({ length: Math.ceil(list.length / size) }, (_, at) => list.slice(at * size, (at + 1) * size));

/** Records, one after another. A block of zeros in a file becomes a hole. */
export class DumpWriter {
  records = [];

  constructor({ littleEndian = true, zlib = false, perBlock = 10, volume = 1, method = 0 } = {}) {
    Object.assign(this, { littleEndian, zlib, perBlock, volume, method });
    this.header(TAPE, { count: 1, flags: 1 });
    for (const type of [FREE_INODES, DUMPED_INODES]) {
      this.header(type, { count: 1, inode: 8192 });
      this.records.push(Buffer.alloc(RECORD, 0xff));
    }
  }

  header(type, { inode = 0, mode = 0, size = 0, map = [], count = map.length, flags = 0 }) {
    const record = Buffer.alloc(RECORD);
    const view = new DataView(record.buffer);
    const words = {
      0: type,
      4: 1e9,
      12: this.volume,
      16: this.records.length,
      20: inode,
      24: 60012,
      160: count,
      888: flags | 2 | (this.zlib ? 0x80 : 0),
      896: this.perBlock,
    };
    for (const [at, word] of Object.entries(words)) view.setUint32(Number(at), word, this.littleEndian);
    view.setUint16(32, mode, this.littleEndian);
    view.setBigUint64(40, BigInt(size), this.littleEndian);
    record.set(map, 164);
    this.records.push(resealedDump(record, this.littleEndian));
    return this;
  }

  file(inode, text, fields = {}) {
    const content = Buffer.from(text);
    const blocks = pieces(content, RECORD).map((block) => Buffer.concat([block], RECORD));
    const groups = content.length === 0 ? [[]] : pieces(blocks, 512);
    for (const group of groups) {
      const map = group.map((block) => Number(block.some((byte) => byte !== 0)));
      const type = group === groups[0] ? INODE : MORE_BLOCKS;
      this.header(type, { inode, mode: 0o100644, size: content.length, map, ...fields });
      this.records.push(...group.filter((_, at) => map[at]));
    }
    return this;
  }

  /** A file of nothing but holes. */
  holes(inode, size) {
    for (let done = 0; done < size; done += 512 * RECORD)
      this.header(done === 0 ? INODE : MORE_BLOCKS, { inode, mode: 0o100644, size, count: 512 });
    return this;
  }

  /** `children` maps names to inodes. Each entry fills a directory block of its own. */
  directory(inode, parent, children) {
    const entries = Object.entries({ ".": inode, "..": parent, ...children }).map(([name, child]) => {
      const entry = Buffer.alloc(512);
      const view = new DataView(entry.buffer);
      view.setUint32(0, child, this.littleEndian);
      view.setUint16(4, entry.length, this.littleEndian);
      entry[7] = entry.write(name, 8);
      return entry;
    });
    return this.file(inode, Buffer.concat(entries), { mode: 0o40755 });
  }

  finish() {
    do this.header(END, { inode: 8192 });
    while (this.records.length % this.perBlock !== 0);
    const blocks = pieces(this.records, this.perBlock).map((block) => Buffer.concat(block));
    return Buffer.concat(blocks.map((block, at) => (this.zlib && at > 0 ? this.compressed(block) : block)));
  }

  compressed(block) {
    const deflated = deflateSync(block);
    const [flag, stored] = deflated.length < block.length ? [1, deflated] : [0, block];
    const prefix = Buffer.alloc(4);
    if (this.littleEndian) prefix.writeUInt32LE(flag + this.method * 2 + stored.length * 16);
    else prefix.writeUInt32BE(flag * 2 ** 31 + this.method * 2 ** 28 + stored.length);
    return Buffer.concat([prefix, stored]);
  }
}

/** `files` maps names in the root directory to contents. */
export function dumpFile(files, options) {
  const inodes = Object.fromEntries(Object.keys(files).map((name, at) => [name, 12 + at]));
  const dump = new DumpWriter(options).directory(2, 2, inodes);
  for (const [name, content] of Object.entries(files)) dump.file(inodes[name], content);
  return dump.finish();
}
