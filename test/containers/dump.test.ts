import { gzipSync } from "node:zlib";
import { invalidJar, soundJar, zipFile } from "../support/index.js";
import { noise } from "../support/random.js";
import { tarFile } from "./archive-builders.js";
import { dumpFile, DumpWriter, resealedDump } from "./dump-builder.js";
import { flipped, verdicts } from "./outcomes.js";

const good = soundJar();
const bad = invalidJar();
const CUT = "in: the Unix dump data is cut short, as by a broken download";
const damage = (detail) => expect.stringMatching(`^in: the Unix dump data is damaged: .*${detail}`);
const rooted = (children, options) => new DumpWriter(options).directory(2, 2, children);

describe.each([
  {},
  { zlib: true },
  { littleEndian: false },
  { littleEndian: false, zlib: true, perBlock: 32 },
])("%j", (options) => {
  test("names a jar by its directories, and checks it once however many links it has", async () => {
    const dump = rooted({ opt: 11, "link.jar": 14 }, options)
      .directory(11, 2, { "é lib": 12 })
      .directory(12, 11, { "a.jar": 13, "b.jar": 13 })
      .file(13, bad)
      .file(14, "opt/a.jar", { mode: 0o120777 });
    expect(await verdicts(dump.finish())).toEqual(["in!/opt/é lib/a.jar: invalid"]);
  });

  test("reads a jar with holes that spans several headers", async () => {
    const large = zipFile([
      { name: "noise", content: noise(700_000), stored: true },
      { name: "zeros", content: Buffer.alloc(900_000), stored: true },
    ]);
    const dump = dumpFile({ "a.jar": large, "large.bin": noise(600_000), "b.jar": bad }, options);
    expect(await verdicts(dump)).toEqual(["in!/a.jar: valid", "in!/b.jar: invalid"]);
  });

  test("is cut short wherever it is cut before its end", async () => {
    const dump = dumpFile({ "a.jar": good, filler: noise(80_000) }, options);
    for (let end = 100; end < 80_000; end += 3333)
      expect([end, (await verdicts(dump.subarray(0, end))).at(-1)]).toEqual([end, CUT]);
  });

  test("is read inside a tar, before other bytes, and before another dump", async () => {
    const dump = dumpFile({ "a.jar": good }, options);
    expect(await verdicts(gzipSync(tarFile({ x: dump })))).toEqual(["in!/x!/a.jar: valid"]);
    expect(await verdicts(Buffer.concat([dump, Buffer.from("Hello")]))).toEqual(["in!/a.jar: valid"]);
    expect(await verdicts(Buffer.concat([dump, dumpFile({ "b.jar": bad }, options)]))).toEqual([
      "in!/a.jar: valid",
      "in!/b.jar: invalid",
    ]);
  });
});

test("passes over extended attributes, and over a file of which only the mode was dumped", async () => {
  const dump = rooted({ "a.jar": 12, "b.jar": 13 })
    .file(12, good)
    .file(12, "attributes", { flags: 0x8000 })
    .file(13, "", { flags: 0x100, size: 5000 });
  expect(await verdicts(dump.finish())).toEqual(["in!/a.jar: valid"]);
});

test("calls a file that no directory names by its inode", async () => {
  expect(await verdicts(rooted({}).file(77, bad).finish())).toEqual(["in!/inode 77: invalid"]);
});

test("passes over a large sparse file", async () => {
  const dump = rooted({ lastlog: 12, "a.jar": 13 }).holes(12, 2 ** 31);
  expect(await verdicts(dump.file(13, good).finish())).toEqual(["in!/a.jar: valid"]);
});

test.each([
  [
    "a wrong checksum",
    flipped(dumpFile({ "a.jar": good }), 5 * 1024 + 50),
    "checksum is missing at byte 5,120",
  ],
  ["too few blocks", rooted({ "a.jar": 12 }).file(12, good, { size: 1e6 }).finish(), "fewer blocks"],
  ["too long a block map", rooted({}).file(12, good, { count: 513 }).finish(), "a header"],
  [
    "directories in a ring",
    rooted({}).directory(5, 6, { a: 6, x: 7 }).directory(6, 5, { b: 5 }).file(7, good).finish(),
    "no end",
  ],
  [
    "an entry of no length",
    rooted({}).file(5, "\x07\0\0\0\0\0\0\0", { mode: 0o40755 }).finish(),
    "wrong length",
  ],
  ["a damaged tape block", flipped(dumpFile({ x: noise(9000) }, { zlib: true }), -2), "does not inflate"],
])("is damaged by %s", async (_, dump, detail) => {
  expect(await verdicts(dump)).toEqual([damage(detail)]);
});

test("distrusts the size of its tape blocks, and the length of its maps", async () => {
  const compressed = dumpFile({ "a.jar": good }, { zlib: true });
  compressed.writeUInt32LE(2 ** 31, 896);
  expect(await verdicts(resealedDump(compressed))).toEqual([damage("block size")]);
  const plain = dumpFile({ "a.jar": good });
  plain.writeUInt32LE(2 ** 32 - 1, 1024 + 160);
  expect(await verdicts(resealedDump(plain))).toEqual([CUT]);
});

test("stops at the limits", async () => {
  const past = (option) => [expect.stringMatching(`raise it with --${option}$`)];
  const huge = rooted({ x: 12 }).file(12, "x", { size: 2 ** 60 });
  expect(await verdicts(huge.finish())).toEqual(past("max-inflated"));
  expect(
    await verdicts(
      rooted({ "a.jar": 12 })
        .holes(12, 2 ** 31)
        .finish(),
    ),
  ).toEqual(past("max-ratio"));
  expect(await verdicts(dumpFile({ a: "", b: "", c: "" }), { limits: { maxEntries: 3 } })).toEqual(
    past("max-entries"),
  );
});

test.each([
  [{ volume: 2 }, "volume 2 of a Unix dump"],
  [{ zlib: true, method: 1 }, "a Unix dump compressed with bzip2"],
  [{ zlib: true, method: 2 }, "a Unix dump compressed with LZO"],
])("names what it does not read: %j", async (options, what) => {
  expect(await verdicts(dumpFile({ x: "x".repeat(20_000) }, options))).toEqual([
    expect.stringContaining(`in: it is ${what}, which is not read; unpack it first with restore`),
  ]);
});
