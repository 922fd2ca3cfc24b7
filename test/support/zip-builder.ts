import { crc32, deflateRawSync } from "node:zlib";

export function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([width, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );
}

/**
 * Builds a zip with none of the product's code, and lets a test spoil any field.
 *
 * `files` maps names to contents, or lists `{ name, content, … }` with any of: `stored`, `descriptor`
 * ("signed" or "bare"), `raw` (the stored bytes), `unlisted`, and `local`, `central` or `both` to override
 * `{ name, flags, method, crc, size, compressedSize, extra, offset }` in those headers.
 */
export function zipFile(files, options = {}) {
  const { prefix = "", adjusted = true, comment = "", zip64 = false, order = (records) => records } = options;
  const list = Array.isArray(files)
    ? files
    : Object.entries(files).map(([name, content]) => ({ name, content }));
  const parts = [Buffer.from(prefix)];
  let offset = adjusted ? parts[0].length : 0;
  const append = (...buffers) => {
    parts.push(...buffers);
    for (const buffer of buffers) offset += buffer.length;
  };

  const records = [];
  for (const file of list) {
    const content = Buffer.from(file.content ?? "");
    const data = file.raw ?? (file.stored ? content : deflateRawSync(content));
    const fields = {
      name: file.name,
      flags: file.descriptor ? 0x808 : 0x800,
      method: file.stored ? 0 : 8,
      crc: crc32(content),
      size: content.length,
      compressedSize: data.length,
      extra: Buffer.alloc(0),
      offset,
      ...file.both,
    };
    const deferred = file.descriptor ? { crc: 0, size: 0, compressedSize: 0 } : {};
    append(localHeader({ ...fields, ...deferred, ...file.local }), data);
    if (file.descriptor === "signed") append(littleEndian([4, 0x08074b50]));
    if (file.descriptor) append(littleEndian([4, fields.crc], [4, fields.compressedSize], [4, fields.size]));
    if (!file.unlisted) records.push(centralHeader({ ...fields, ...file.central }, zip64));
  }

  const start = offset;
  append(Buffer.concat(order(records)));
  const size = offset - start;
  const count = records.length;
  if (zip64) {
    append(
      littleEndian(
        [4, 0x06064b50],
        [8, 44],
        [2, 45],
        [2, 45],
        [8, 0],
        [8, count],
        [8, count],
        [8, size],
        [8, start],
      ),
      littleEndian([4, 0x07064b50], [4, 0], [8, offset], [4, 1]),
    );
  }
  const [short, long] = zip64 ? [() => 0xffff, () => 0xffffffff] : [Number, Number];
  const note = Buffer.from(comment, "latin1");
  append(
    littleEndian(
      [4, 0x06054b50],
      [4, 0],
      [2, short(count)],
      [2, short(count)],
      [4, long(size)],
      [4, long(start)],
      [2, note.length],
    ),
    note,
  );
  return Buffer.concat(parts);
}

function sharedFields({ name, flags, method, crc, compressedSize, size, extra }) {
  const date = 0x5021;
  return littleEndian(
    [2, 20],
    [2, flags],
    [2, method],
    [2, 0],
    [2, date],
    [4, crc],
    [4, compressedSize],
    [4, size],
    [2, Buffer.from(name).length],
    [2, extra.length],
  );
}

function localHeader(fields) {
  return Buffer.concat([
    littleEndian([4, 0x04034b50]),
    sharedFields(fields),
    Buffer.from(fields.name),
    fields.extra,
  ]);
}

function centralHeader(fields, zip64) {
  if (zip64) {
    const extra = littleEndian(
      [2, 1],
      [2, 24],
      [8, fields.size],
      [8, fields.compressedSize],
      [8, fields.offset],
    );
    fields = { ...fields, extra, size: 0xffffffff, compressedSize: 0xffffffff, offset: 0xffffffff };
  }
  return Buffer.concat([
    littleEndian([4, 0x02014b50], [2, 20]),
    sharedFields(fields),
    littleEndian([2, 0], [2, 0], [2, 0], [4, 0], [4, fields.offset]),
    Buffer.from(fields.name),
    fields.extra,
  ]);
}
