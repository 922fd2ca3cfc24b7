import { deflateRawSync } from "node:zlib";
import { classFile } from "../../support/class-builder.js";
import { MANIFEST, manifest } from "../../support/jars.js";
import { littleEndian, zipFile } from "../../support/zip-builder.js";

const ALL_ONES = 0xffffffff;

const field = (tag, ...parts) => {
  const data = Buffer.concat(parts);
  return Buffer.concat([littleEndian([2, tag], [2, data.length]), data]);
};
const longs = (...values) => littleEndian(...values.map((value) => [8, value]));

function sizesOf({ content, stored }) {
  const bytes = Buffer.from(content);
  return { size: bytes.length, compressedSize: (stored ? bytes : deflateRawSync(bytes)).length };
}

/** Each changes one entry, or the options of the zip, in place. See `zipFile`. */
const MUTATIONS = {
  "central ZIP64 field"({ file }, { pick, chance }) {
    const sizes = sizesOf(file);
    const asked = ["size", "compressedSize"].filter(() => chance(0.4));
    for (const key of asked) file.central[key] = ALL_ONES;
    if (chance(0.15)) file.central.disk = 0xffff;
    const surplus = Buffer.alloc(pick([0, 0, 0, 4, 8, 8, 16, 28]));
    file.central.extra = chance(0.9)
      ? field(1, longs(...asked.map((key) => sizes[key])), surplus)
      : Buffer.alloc(0);
  },
  "local ZIP64 field"({ file }, { pick, chance }) {
    const sizes = sizesOf(file);
    const asked = pick([
      [],
      ["size"],
      ["compressedSize"],
      ["size", "compressedSize"],
      ["size", "compressedSize"],
    ]);
    for (const key of asked) file.local[key] = ALL_ONES;
    file.local.extra = field(
      1,
      longs(...(chance(0.7) ? Object.values(sizes) : asked.map((key) => sizes[key]))),
    );
    if (chance(0.4)) Object.assign(file, { descriptor: "signed", wide: chance(0.6) });
  },
  "extra field"({ file }, { pick }) {
    const extras = [
      field(7),
      field(0x5455, Buffer.of(7)),
      Buffer.alloc(3),
      littleEndian([2, 7], [2, 9], [1, 0]),
    ];
    file[pick(["central", "local"])].extra = pick([
      ...extras,
      field(7, Buffer.alloc(pick([65_000, 65_500]))),
    ]);
  },
  comment({ file }, { pick }) {
    file.central.comment = pick(["é", Buffer.of(0xe9), Buffer.of(0xc0, 0x80), "x".repeat(65_500)]);
  },
  name({ files }, { pick }) {
    const name = pick(["é", "\uFFFD", Buffer.of(0xe9), Buffer.of(0xed, 0xa0, 0x80), "/", "d\\e/"]);
    files.splice(2, 0, { name, content: "", both: { flags: pick([0, 0x800]) }, local: {}, central: {} });
  },
  descriptor({ file }, { pick, chance }) {
    Object.assign(file, { descriptor: pick(["signed", "bare"]), wide: chance(0.3) });
  },
  gap({ file }, { pick }) {
    file.after = Buffer.alloc(pick([1, 8, 40]));
  },
  "one header"({ file }, { pick }) {
    const changes = [
      { crc: 1 },
      { size: 1 },
      { flags: 0x801 },
      { flags: 0x808 },
      { method: 12 },
      { name: "other" },
    ];
    Object.assign(file[pick(["local", "central"])], pick(changes));
  },
  "both headers"({ file }, { pick }) {
    Object.assign(file.both, pick([{ crc: 1 }, { size: 1 }, { flags: 1 }, { method: 9 }, { flags: 0x2046 }]));
  },
  "deflated without bytes"({ files }, { pick }) {
    files.splice(2, 0, {
      name: pick(["d/", "d/", "e"]),
      content: "",
      raw: Buffer.alloc(0),
      both: {},
      local: {},
      central: {},
    });
  },
  "count of entries"({ options }, { pick }) {
    options[pick(["end", "end64"])].count = pick([0, 2, 4, 5, 6, 400, 0xffff]);
  },
  "ZIP64 end record"({ options }) {
    options.zip64 = true;
  },
  "ZIP64 end record that nothing asks for"({ options }) {
    Object.assign(options, { zip64: true, deferring: false });
  },
  "script in front"({ options }, { chance }) {
    Object.assign(options, { prefix: "#!/bin/sh\n", adjusted: chance(0.5) });
  },
  padding(zip) {
    zip.padding = 9;
  },
  "numbered part"({ options }) {
    options.end.disk = 1;
  },
};

/** A jar with one class, whose zip headers may be at fault. */
export function mutatedZip(random) {
  const { pick, chance } = random;
  const files = [
    { name: MANIFEST, content: manifest() },
    { name: "first.txt", content: pick(["", "text"]) },
    { name: "demo/A.class", content: classFile("demo/A") },
    { name: "last.txt", content: "more text" },
  ].map((file) => ({ ...file, stored: chance(0.25), both: {}, local: {}, central: {} }));
  const zip = {
    files,
    file: pick([files[1], files[1], files[3]]),
    options: { end: {}, end64: {} },
    padding: 0,
  };
  const steps = Array.from({ length: pick([1, 1, 2]) }, () => pick(Object.keys(MUTATIONS)));
  for (const step of steps) MUTATIONS[step](zip, random);
  // With ZIP64 end records, zipFile writes a ZIP64 field of its own from these.
  for (const key of zip.options.zip64 ? ["size", "compressedSize"] : [])
    if (zip.file.central[key] === ALL_ONES) delete zip.file.central[key];
  const bytes = Buffer.concat([zipFile(files, zip.options), Buffer.alloc(zip.padding)]);
  const hasBareDescriptor = files.some(({ descriptor }) => descriptor === "bare");
  return { bytes, load: "demo.A", steps, hasScript: zip.options.prefix !== undefined, hasBareDescriptor };
}
