import { gzipSync } from "node:zlib";
import { invalidJar, soundJar, zipFile } from "../support/index.js";
import * as build from "./archive-builders.js";
import { CODECS, xz } from "./codec-builders.js";
import { dumpFile } from "./dump-builder.js";
import { flipped, outcomesOf, verdicts } from "./outcomes.js";

const { arEntry, arOf, cpioEntry, cpioOf, debFile, paxHeader, tarEntry, tarFile, tarOf } = build;
const good = soundJar();
const bad = invalidJar();
const cut = (format) => `in: the ${format} data is cut short, as by a broken download`;
const WRITERS = [
  ["tar", "tar", tarFile],
  ["ar", "ar", build.arFile],
  ...["newc", "crc", "odc", "little", "big"].map((format) => [
    format,
    "cpio",
    (files) => build.cpioFile(format, files),
  ]),
  ["dump", "Unix dump", dumpFile],
];

describe.each(WRITERS)("%s", (_, format, write) => {
  const archive = write({ README: "odd", "a.jar": good, payload: bad });

  test("finds jars by content, and reports on each as on the bare jar", async () => {
    const [[first], [second]] = [await outcomesOf(good), await outcomesOf(bad)];
    expect(second.status).toBe("invalid");
    expect(await outcomesOf(archive, { name: "x.jar" })).toEqual([
      { ...first, path: "x.jar!/a.jar" },
      { ...second, path: "x.jar!/payload" },
    ]);
  });

  test("reports the jars before a cut, and the cut", async () => {
    const end = archive.lastIndexOf(bad) + 100;
    expect(await verdicts(archive.subarray(0, end))).toEqual(["in!/a.jar: valid", cut(format)]);
  });

  test("is refused when it holds no jar", async () => {
    expect(await verdicts(write({ README: "text" }))).toEqual(["in: the archive holds no jar"]);
  });

  test("goes on after a member that is named like a jar and is none", async () => {
    const files = { "a.jar": "", "b.jar": good.subarray(0, 99), "._c.jar": "\0\x05\x16\x07", "c.jar": good };
    expect(await verdicts(write(files))).toEqual([
      "in!/a.jar: the file is empty",
      "in!/b.jar: no end of central directory: the zip is cut short, as by a broken download",
      "in!/c.jar: valid",
    ]);
  });

  test("finds a jar behind a launch script, and passes over a plain script", async () => {
    const script = Buffer.from("#!/bin/sh\nexec java -jar $0\n");
    const files = { run: script, app: Buffer.concat([script, bad]) };
    expect(await verdicts(write(files))).toEqual(["in!/app: invalid"]);
  });
});

describe("tar", () => {
  const long = `${"é".repeat(90)}/a.jar`;

  test.each([
    ["a ustar prefix", [tarEntry("a.jar", good, { prefix: "lib" })], "lib/a.jar"],
    ["a GNU long name", [tarEntry("@", `${long}\0`, { type: "L" }), tarEntry("x", good)], long],
    ["PAX", [paxHeader({ path: long, size: good.length }), tarEntry("x", good, { size: 0 })], long],
    ["a global header", [paxHeader({ comment: "abc" }, "g"), tarEntry("./a.jar", good)], "a.jar"],
    ["a binary size", [tarEntry("a.jar", good, { binarySize: true })], "a.jar"],
    ["V7", [tarEntry("a.jar", good, { magic: "", type: "\0" })], "a.jar"],
    ["a name like a signature", [tarEntry("!<arch>\n", "x"), tarEntry("a.jar", good)], "a.jar"],
  ])("reads %s", async (_, entries, name) => {
    expect(await verdicts(tarOf(...entries))).toEqual([`in!/${name}: valid`]);
  });

  test("checks a jar once, however many links lead to it", async () => {
    const links = ["1", "2", "5"].map((type) => tarEntry(`${type}.jar`, "", { type, target: "a.jar" }));
    expect(await verdicts(tarOf(tarEntry("a.jar", good), ...links))).toEqual(["in!/a.jar: valid"]);
  });

  test.each([1024, 700, 512, 1])("is whole without the last %i bytes of its end blocks", async (missing) => {
    const archive = tarFile({ "a.jar": good }).subarray(0, -missing);
    expect(await verdicts(archive)).toEqual(["in!/a.jar: valid"]);
    expect(await verdicts(gzipSync(archive))).toEqual(["in!/a.jar: valid"]);
  });

  test.each([
    ["a header", tarEntry("b.jar", good).subarray(0, 300)],
    ["a text", tarEntry("README", "x".repeat(999)).subarray(0, 1024)],
    ["the padding of a text", tarEntry("README", "x").subarray(0, 600)],
    ["a member that has only its PAX header", paxHeader({ path: long })],
  ])("is cut short inside %s", async (_, rest) => {
    expect(await verdicts(Buffer.concat([tarEntry("a.jar", good), rest]))).toEqual([
      "in!/a.jar: valid",
      cut("tar"),
    ]);
  });

  test.each([
    ["odd padding", Buffer.alloc(1724)],
    ["a signature", Buffer.concat([Buffer.alloc(1024), Buffer.from("a signature")])],
    ["a signature behind one end block", Buffer.concat([Buffer.alloc(512), Buffer.from("a signature")])],
    ["a long trailer", Buffer.concat([Buffer.alloc(1024), Buffer.alloc(5000, "x")])],
  ])("may end with %s", async (_, end) => {
    expect(await verdicts(Buffer.concat([tarEntry("a.jar", good), end]))).toEqual(["in!/a.jar: valid"]);
  });

  test("may fill its last record with stale bytes behind one end block", async () => {
    const members = Buffer.concat([
      tarEntry("a.jar", good),
      tarEntry("text", "x".repeat(10240)),
      Buffer.alloc(512),
    ]);
    const archive = Buffer.concat([members, members.subarray(members.length - 10240, 10240)]);
    expect(await verdicts(archive)).toEqual(["in!/a.jar: valid"]);
  });

  test.each([
    ["a volume label", tarEntry("release", "", { type: "V", magic: "", blankSize: true })],
    ["a checksum of signed bytes", tarEntry("café", "text", { signed: true })],
    ["a hard link with the size of its target", tarEntry("link", "", { type: "1", size: 700 })],
    ["a hard link with content", tarEntry("link", "text", { type: "1" })],
  ])("reads on after %s", async (_, first) => {
    expect(await verdicts(tarOf(first, tarEntry("a.jar", bad)))).toEqual(["in!/a.jar: invalid"]);
  });

  test("is not taken for the jar at its end when its first header is damaged", async () => {
    expect(await verdicts(flipped(tarFile({ "a.jar": good }), 0))).toEqual([
      "in: the tar data is damaged: the header at byte 0 has a wrong checksum or size",
    ]);
  });

  test("does not end at one blank header", async () => {
    const archive = tarOf(tarEntry("README"), Buffer.alloc(512), tarEntry("a.jar", bad));
    expect(await verdicts(archive)).toEqual(["in: the tar data is damaged: the header at byte 512 is blank"]);
  });

  test("reads on into an archive that was joined to it", async () => {
    const joined = Buffer.concat([tarFile({ "a.jar": good }), tarFile({ "b.jar": bad })]);
    expect(await verdicts(joined)).toEqual(["in!/a.jar: valid", "in!/b.jar: invalid"]);
  });

  test("holds no jar when it is empty", async () => {
    expect(await verdicts(tarOf())).toEqual(["in: the archive holds no jar"]);
    expect(await verdicts(gzipSync(tarOf()))).toEqual(["in: the archive holds no jar"]);
  });

  test("refuses a jar that is stored as a sparse file", async () => {
    expect(await verdicts(tarOf(tarEntry("a.jar", good, { type: "S" })))).toEqual([
      "in!/a.jar: it is stored as a sparse file, which is not read; unpack it first with tar -x",
    ]);
  });

  test("blames a cut on the archive that has it", async () => {
    const inner = gzipSync(tarFile({ "a.jar": good })).subarray(0, -4);
    expect(await verdicts(tarFile({ "x.tgz": inner, "b.jar": good }))).toEqual([
      "in!/x.tgz!/a.jar: valid",
      "in!/x.tgz: the gzip data is cut short, as by a broken download",
      "in!/b.jar: valid",
    ]);
    expect(await verdicts(tarFile({ "x.tgz": inner }).subarray(0, 540))).toEqual([cut("tar")]);
  });
});

describe("ar", () => {
  test("reads the long names of GNU and of BSD", async () => {
    const table = arEntry("//", "first-long-name.o/\nsecond-long-name.jar/\n");
    const bsd = arEntry("#1/12", Buffer.concat([Buffer.from("a b.jar\0\0\0\0\0"), bad]));
    expect(await verdicts(arOf(arEntry("/", "symbols"), table, arEntry("/19", good), bsd))).toEqual([
      "in!/second-long-name.jar: valid",
      "in!/a b.jar: invalid",
    ]);
  });

  test.each(Object.keys(CODECS))("reads a deb with %s", async (codec) => {
    const deb = debFile("data.tar.x", CODECS[codec](tarFile({ "./usr/a.jar": bad })));
    expect(await verdicts(deb)).toEqual(["in!/data.tar.x!/usr/a.jar: invalid"]);
  });

  test("reads a deb with xz inside a tar with xz", async () => {
    const deb = debFile("data.tar.xz", xz(tarFile({ "a.jar": good, filler: Buffer.alloc(300_000) })));
    expect(await verdicts(xz(tarFile({ "x.deb": deb })))).toEqual(["in!/x.deb!/data.tar.xz!/a.jar: valid"]);
  });

  test("names zstd in a deb", async () => {
    expect(await verdicts(debFile("data.tar.zst", Buffer.from("28b52ffd0458", "hex")))).toEqual([
      "in!/data.tar.zst: it is compressed with zstd, which is not read; unpack it first with zstd -d (a .deb with dpkg-deb -x)",
    ]);
  });

  test("knows that a deb without its data is cut short", async () => {
    expect(await verdicts(build.arFile({ "debian-binary": "2.0\n" }))).toEqual([cut("ar")]);
  });
});

describe("cpio", () => {
  test("passes over symbolic links, and hard links whose content comes later", async () => {
    const archive = cpioOf(
      "newc",
      cpioEntry("newc", "soft.jar", "a.jar", { mode: 0o120777 }),
      cpioEntry("newc", "hard.jar", "", { links: 2 }),
      cpioEntry("newc", "a.jar", good, { links: 2 }),
    );
    expect(await verdicts(archive)).toEqual(["in!/a.jar: valid"]);
  });

  test.each(["newc", "odc", "little"])("%s is cut short without its trailer", async (format) => {
    expect(await verdicts(cpioEntry(format, "a.jar", good))).toEqual(["in!/a.jar: valid", cut("cpio")]);
  });

  test.each(["little", "big"])("reads a size of two words in the %s-endian binary form", async (format) => {
    const archive = build.cpioFile(format, { filler: Buffer.alloc(70_001, 1), "a.jar": good });
    expect(await verdicts(archive)).toEqual(["in!/a.jar: valid"]);
  });

  test("takes no file for the binary form by its first two bytes alone", async () => {
    const lookalike = Buffer.concat([Buffer.from("c77101080200a481", "hex"), Buffer.alloc(99, 1)]);
    expect(await verdicts(tarFile({ lookalike, "a.jar": good }))).toEqual(["in!/a.jar: valid"]);
  });

  test("verifies the sums of the crc format", async () => {
    const archive = build.cpioFile("crc", { "a.jar": good, README: "some text" });
    expect(await verdicts(flipped(archive, archive.indexOf("some text")))).toEqual([
      "in!/a.jar: valid",
      "in: the cpio data is damaged: README has a wrong checksum",
    ]);
  });
});

test.each([
  ["zstd", "28b52ffd"],
  ["Unix dump", `01000000${"00".repeat(20)}6bea0000`],
  ["UFS2", `01000000${"00".repeat(20)}19015419`],
  ["LZ4", "04224d18"],
  ["LZMA", "5d00008000ffffffffffffffff00"],
  ["7z", "377abcaf271c"],
  ["RPM", "edabeedb"],
])("names %s and how to unpack it, wherever it lies", async (name, hex) => {
  const bytes = Buffer.concat([Buffer.from(hex, "hex"), good]);
  const reason = (path) => expect.stringMatching(`^${path}: it is .*${name}.*; unpack it first with \\w`);
  expect(await verdicts(bytes)).toEqual([reason("in")]);
  expect(await verdicts(gzipSync(bytes))).toEqual([reason("in")]);
  expect(await verdicts(tarFile({ x: bytes }))).toEqual([reason("in!/x")]);
  expect(await verdicts(zipFile({ x: bytes }))).toEqual([reason("in!/x")]);
});
