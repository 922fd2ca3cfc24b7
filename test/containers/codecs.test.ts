import { gzipSync } from "node:zlib";
import { commandPath, invalidJar, run, soundJar } from "../support/index.js";
import { tarFile } from "./archive-builders.js";
import { bzip2Block, CODECS, xz } from "./codec-builders.js";
import { noise } from "../support/random.js";
import { flipped, verdicts } from "./outcomes.js";

const tar = tarFile({ "a.jar": soundJar(), "b.jar": invalidJar() });
const BOTH = ["in!/a.jar: valid", "in!/b.jar: invalid"];

describe.each(Object.entries(CODECS))("%s", (name, compress) => {
  const whole = compress(tar);
  const damage = expect.stringMatching(`^in: the ${name} data is damaged: `);
  const cut = `in: the ${name} data is cut short, as by a broken download`;

  test("holds a tar, or a jar alone", async () => {
    expect(await verdicts(whole)).toEqual(BOTH);
    expect(await verdicts(compress(invalidJar()))).toEqual(["in: invalid"]);
  });

  test("reads streams that were joined in the middle of a jar, and padding after them", async () => {
    const parts = [compress(tar.subarray(0, 700)), compress(tar.subarray(700)), Buffer.alloc(300_000)];
    expect(await verdicts(Buffer.concat(parts))).toEqual(BOTH);
  });

  test("reports the jars of a stream that lacks its last byte, and the cut", async () => {
    expect(await verdicts(whole.subarray(0, -1))).toEqual([...BOTH, cut]);
  });

  test("is cut short wherever it is cut", async () => {
    for (let end = 12; end < whole.length; end += end < whole.length - 40 ? 37 : 1)
      expect([end, (await verdicts(whole.subarray(0, end))).at(-1)]).toEqual([end, cut]);
  });

  test.each([
    ["its middle", Math.floor(whole.length / 2)],
    ["its trailer", -3],
  ])("is damaged by a wrong bit in %s", async (_, offset) => {
    expect((await verdicts(flipped(whole, offset))).at(-1)).toEqual(damage);
  });

  test.each(["", "\0\0\0\0"])("does not ignore other data after its end and %j", async (padding) => {
    const followed = Buffer.concat([whole, Buffer.from(`${padding}something else entirely`)]);
    expect((await verdicts(followed)).at(-1)).toEqual(damage);
  });
});

test("gzip reports the jars before a wrong checksum", async () => {
  expect(await verdicts(flipped(gzipSync(tar), -6))).toEqual([
    ...BOTH,
    "in: the gzip data is damaged: incorrect data check",
  ]);
});

test("gzip reads a member that starts exactly where a piece of the input ends", async () => {
  const archive = tarFile({ filler: noise(300_000), "a.jar": soundJar() });
  const stored = (bytes) => gzipSync(bytes, { level: 0 });
  const split = 2 ** 18 - (stored(archive.subarray(0, 262_000)).length - 262_000);
  const members = [stored(archive.subarray(0, split)), stored(archive.subarray(split))];
  expect(members[0].length).toBe(2 ** 18);
  expect(await verdicts(Buffer.concat(members))).toEqual(["in!/a.jar: valid"]);
});

test.each(["none", "crc32", "sha256"])("xz reads several blocks with the check %s", async (check) => {
  expect(await verdicts(xz(tar, { check, blockSize: 1000 }))).toEqual(BOTH);
});

test("xz verifies SHA-256", async () => {
  expect(await verdicts(flipped(xz(tar, { check: "sha256" }), -30))).toEqual([
    ...BOTH,
    "in: the xz data is damaged: a block has a wrong checksum",
  ]);
});

test("xz reads a stream that declares a larger dictionary than it needs", async () => {
  expect(await verdicts(xz(tar, { dictionary: 30 }))).toEqual(BOTH);
});

test("xz names a filter that it cannot undo", async () => {
  expect(await verdicts(xz(tar, { filter: 3 }))).toEqual([
    "in: its xz data uses a filter other than LZMA2, which is not read; unpack it first with xz -d",
  ]);
});

describe("xz inside xz", () => {
  const filler = noise(400_000);
  const inner = (blockSize) =>
    xz(tarFile({ "a.jar": soundJar(), filler, "b.jar": invalidJar() }), { blockSize });
  const around = (member, blockSize) =>
    xz(tarFile({ "x.txz": member, filler, "c.jar": soundJar() }), { blockSize });
  const FOUND = ["in!/x.txz!/a.jar: valid", "in!/x.txz!/b.jar: invalid", "in!/c.jar: valid"];

  test.each([
    [2 ** 20, 2 ** 20],
    [2 ** 20, 50_000],
    [50_000, 2 ** 20],
    [70_000, 50_000],
  ])("is read with inner blocks of %i bytes and outer ones of %i", async (innerSize, outerSize) => {
    expect(await verdicts(around(inner(innerSize), outerSize))).toEqual(FOUND);
    expect(await verdicts(xz(around(inner(innerSize), outerSize)))).toEqual(FOUND);
  });

  test("reports the jars before a cut in the inner file, and those after that file", async () => {
    expect(await verdicts(around(inner(2 ** 20).subarray(0, 300_000), 2 ** 20))).toEqual([
      "in!/x.txz!/a.jar: valid",
      "in!/x.txz: the xz data is cut short, as by a broken download",
      "in!/c.jar: valid",
    ]);
  });

  test("is held within the limit, and leaves the decoder free when it is refused", async () => {
    const file = xz(tarFile({ "x.txz": inner(2 ** 20), zeros: Buffer.alloc(2 ** 21) }), {
      blockSize: 2 ** 22,
    });
    expect(await verdicts(file, { limits: { maxBuffered: 2 ** 20 } })).toEqual([
      expect.stringMatching(
        /^in!\/x.txz: xz data inside xz data needs at least .* raise it with --max-buffered$/,
      ),
    ]);
    expect(await verdicts(file)).toEqual(FOUND.slice(0, 2));
  });
});

(process.platform === "linux" ? test : test.skip)("xz is not called damaged for a lack of memory", () => {
  const command = [
    "-c",
    'ulimit -v 8000000 && exec "$@"',
    "sh",
    process.execPath,
    commandPath("mrjar-check"),
    "-",
  ];
  const { status, stdout, stderr } = run("sh", command, { input: xz(tarFile({ "a.jar": soundJar() })) });
  // Newer Nodes reserve fewer addresses for WebAssembly, and may get by.
  expect(stdout + stderr).toMatch(status === 0 ? /a\.jar/ : /there is too little memory/);
});

test("bzip2 refuses a run whose length overflows 32 bits", async () => {
  expect(await verdicts(bzip2Block([...Array(32).fill(1), 2]))).toEqual([
    "in: the bzip2 data is damaged: a block does not decode",
  ]);
});
