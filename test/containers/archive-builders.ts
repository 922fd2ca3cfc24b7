// Writes tar, ar and cpio archives with none of the product's code. `files` maps names to contents.

const padded = (bytes, unit, fill = 0) =>
  Buffer.concat([Buffer.from(bytes), Buffer.alloc(-Buffer.from(bytes).length & (unit - 1), fill)]);

export const TAR_END = Buffer.alloc(1024);

/** A header and its content. `size` may lie, and a `magic` of "" gives the V7 format. */
export function tarEntry(name, content = "", fields = {}) {
  const { type = "0", size = Buffer.from(content).length, prefix = "", magic = "ustar\x0000" } = fields;
  const header = Buffer.alloc(512);
  header.write(name, 0, 100);
  header.write("0000644", 100);
  if (size < 8 ** 11 && !fields.binarySize) header.write(size.toString(8).padStart(11, "0"), 124);
  else header.fill(0x80, 124, 125).writeBigUInt64BE(BigInt(size), 128);
  if (fields.blankSize) header.fill(0, 124, 136);
  header.write(" ".repeat(8) + type + (fields.target ?? ""), 148);
  header.write(magic, 257);
  header.write(prefix, 345);
  const sum = (fields.signed ? new Int8Array(header) : header).reduce((total, byte) => total + byte, 0);
  header.write(`${sum.toString(8).padStart(6, "0")}\0`, 148);
  return Buffer.concat([header, padded(content, 512)]);
}

export function paxHeader(records, type = "x") {
  const lines = Object.entries(records).map(([key, value]) => {
    const rest = Buffer.byteLength(` ${key}=${value}\n`);
    return `${rest + String(rest + String(rest).length).length} ${key}=${value}\n`;
  });
  return tarEntry("PaxHeader", lines.join(""), { type });
}

export const tarOf = (...entries) => Buffer.concat([...entries, TAR_END]);
export const tarFile = (files) => tarOf(...Object.entries(files).map((file) => tarEntry(...file)));

export function arEntry(field, content, size = Buffer.from(content).length) {
  const header = `${field.padEnd(16)}${"0".padEnd(12)}0     0     100644  ${String(size).padEnd(10)}\`\n`;
  return Buffer.concat([Buffer.from(header), padded(content, 2, 0x0a)]);
}

export const arOf = (...entries) => Buffer.concat([Buffer.from("!<arch>\n"), ...entries]);
export const arFile = (files) =>
  arOf(...Object.entries(files).map(([name, content]) => arEntry(`${name}/`, content)));

export const debFile = (dataName, data) =>
  arFile({ "debian-binary": "2.0\n", "control.tar": tarFile({ control: "Package: x\n" }), [dataName]: data });

/** `format` is "newc", "crc", "odc", or for the old binary form "little" or "big". */
export function cpioEntry(format, name, text = "", fields = {}) {
  const content = Buffer.from(text);
  const {
    mode = 0o100644,
    links = 1,
    size = content.length,
    nameSize = Buffer.byteLength(name) + 1,
  } = fields;
  if (format === "little" || format === "big") {
    const words = [0o070707, 0, 0, mode, 0, 0, links, 0, 0, 0, nameSize, size >>> 16, size];
    const header = Buffer.from(words.flatMap((word) => [word, word >> 8]));
    return Buffer.concat([
      format === "big" ? header.swap16() : header,
      padded(`${name}\0`, 2),
      padded(content, 2),
    ]);
  }
  if (format === "odc") {
    const octal = (value, width = 6) => value.toString(8).padStart(width, "0");
    const start = [0, 0, mode, 0, 0, links, 0].map((value) => octal(value)).join("");
    const header = `070707${start}${octal(0, 11)}${octal(nameSize)}${octal(size, 11)}${name}\0`;
    return Buffer.concat([Buffer.from(header), content]);
  }
  const sum = format === "crc" ? content.reduce((total, byte) => total + byte, 0) : 0;
  const numbers = [0, mode, 0, 0, links, 0, size, 0, 0, 0, 0, nameSize, sum];
  const header = numbers.map((value) => value.toString(16).padStart(8, "0")).join("");
  return Buffer.concat([padded(`07070${format === "crc" ? 2 : 1}${header}${name}\0`, 4), padded(content, 4)]);
}

export const cpioOf = (format, ...entries) => Buffer.concat([...entries, cpioEntry(format, "TRAILER!!!")]);
export const cpioFile = (format, files) =>
  cpioOf(format, ...Object.entries(files).map((file) => cpioEntry(format, ...file)));
