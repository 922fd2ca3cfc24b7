import { classFile, findingsOf, littleEndian, validate, zipFile } from "../../support/index.js";

const findings = (spoiled, options) =>
  findingsOf(
    zipFile(
      [
        { name: "a", content: "text", ...spoiled },
        { name: "z", content: "last" },
      ],
      options,
    ),
  );

test.each([
  [{ local: { name: "b" } }, "is named b in its local header"],
  [{ local: { crc: 1 } }, "has another CRC-32 in its local header"],
  [{ local: { size: 1 } }, "has another size in its local header"],
  [{ local: { method: 0 } }, "has another compression method in its local header"],
  [
    { descriptor: "signed", both: { size: 9 }, central: { size: 4 } },
    "has another size or CRC-32 in its data descriptor",
  ],
  [{ unlisted: true }, "has a local header but no record in the central directory"],
  [
    { central: { extra: littleEndian([2, 0xbeef], [2, 9]) } },
    "has an extra field (tag 0xbeef) that runs past its header",
  ],
  [
    { central: { extra: littleEndian([2, 1], [2, 4], [4, 0]) } },
    "has a ZIP64 extra field of 4 bytes, where its header asks for none",
  ],
])("case %#", (spoiled, detail) =>
  expect(findings(spoiled)).toEqual([`error zip-header-mismatch: a ${detail}`]),
);

const ALL_ONES = 0xffffffff;
const zip64 = (...values) =>
  littleEndian([2, 1], [2, 8 * values.length], ...values.map((value) => [8, value]));
const wideLocal = { size: ALL_ONES, compressedSize: ALL_ONES, extra: zip64(0, 0) };

/** Each finding as "error 11-21 ZipException". */
const verdicts = (spoiled, options, more = []) =>
  validate(
    zipFile([{ name: "a", content: "text", ...spoiled }, { name: "z" }, ...more], options),
  ).findings.map(
    ({ severity, javas: [{ from, to = "" }], throws = "silently" }) => `${severity} ${from}-${to} ${throws}`,
  );

test.each([
  [
    "a name that is not UTF-8",
    { name: Buffer.of(0xe9) },
    {},
    ["error 11- ZipException", "warning 8-10 IllegalArgumentException"],
  ],
  [
    "such a comment",
    { central: { comment: Buffer.of(0xe9) } },
    {},
    ["error 19- ZipException", "warning 8-18 IllegalArgumentException"],
  ],
  ["a comment in UTF-8", { central: { comment: "größe \uFFFD" } }, {}, []],
  [
    "a ZIP64 field that nothing asks for",
    { central: { extra: zip64(4, 6) } },
    {},
    ["error 22- ZipException"],
  ],
  ["one that is asked for", { central: { size: ALL_ONES, extra: zip64(4) } }, {}, []],
  ["one that is missing", { central: { size: ALL_ONES } }, {}, ["error 22- ZipException"]],
  [
    "one with only a disk number",
    { central: { disk: 0xffff, extra: littleEndian([2, 1], [2, 4], [4, 0]) } },
    {},
    ["error 11-21 ZipException"],
  ],
  ["a header of 65,536 bytes", { central: { comment: "x".repeat(65_489) } }, {}, ["error 23- ZipException"]],
  ["one of 65,535", { central: { comment: "x".repeat(65_488) } }, {}, []],
  ["a count of too many entries", {}, { end: { count: 3 } }, ["error 24- ZipException"]],
  ["a count of too few", {}, { end: { count: 1 } }, []],
  ["two counts that differ", {}, { zip64: true, end: { count: 1 } }, ["error 10- ZipException"]],
  [
    "a ZIP64 end record that nothing asks for",
    {},
    { zip64: true, deferring: false },
    ["error 8-9 ZipException"],
  ],
  [
    "a stored entry with its offset in a ZIP64 field",
    { stored: true },
    { zip64: true },
    ["error 8-8 ZipException"],
  ],
  [
    "a stored entry with a descriptor",
    { stored: true, descriptor: "signed" },
    {},
    ["warning 8- ZipException"],
  ],
  ["a wide descriptor", { descriptor: "signed", wide: true }, {}, ["warning 8- ZipException"]],
  [
    "the same of an empty entry",
    { content: "", descriptor: "signed", wide: true },
    {},
    ["warning 8- silently"],
  ],
  [
    "the same after a ZIP64 header",
    { descriptor: "signed", wide: true, local: wideLocal },
    {},
    ["warning 8-22 ZipException"],
  ],
  [
    "a narrow one after a ZIP64 header",
    { descriptor: "signed", local: wideLocal },
    {},
    ["warning 23- ZipException"],
  ],
  [
    "a local ZIP64 field with one size",
    { local: { size: ALL_ONES, extra: zip64(4) } },
    {},
    ["warning 8- ZipException"],
  ],
  [
    "one with both, of which one is asked for",
    { local: { compressedSize: ALL_ONES, extra: zip64(4, 6) } },
    {},
    [],
  ],
  ["a gap between entries", { after: "x" }, {}, ["warning 8- silently"]],
])("%s", (_, spoiled, options, expected) => expect(verdicts(spoiled, options)).toEqual(expected));

test("a gap before the central directory is never read", () => {
  expect(verdicts({}, {}, [{ name: "last", after: "APK Sig Block 42" }])).toEqual([]);
});

test("one entry stands for all that stop JarInputStream in the same way", () => {
  const stored = { stored: true, descriptor: "signed" };
  expect(verdicts(stored, {}, [{ name: "b", ...stored }])).toHaveLength(1);
});

test("a fault of Java 8 does not count for a jar that needs Java 11", () => {
  const needing11 = [{ name: "A.class", content: classFile("A", { release: 11 }) }];
  expect(verdicts({}, { zip64: true, deferring: false }, needing11)).toEqual([]);
});

test.each([{ zip64: true }, { prefix: "#!/bin/sh\n" }])(
  "padding hides the end record of a zip with %j",
  (options) => {
    expect(findingsOf(Buffer.concat([zipFile({ a: "" }, options), Buffer.alloc(9)]))).toEqual([
      expect.stringMatching(/^error zip-header-mismatch: bytes follow the end record/),
    ]);
  },
);

test("an entry hidden between two others", () => {
  expect(
    findingsOf(
      zipFile([{ name: "a", descriptor: "bare" }, { name: "hidden", unlisted: true }, { name: "z" }]),
    ),
  ).toEqual([
    "error zip-header-mismatch: a is followed by the entry hidden, which the central directory does not list",
  ]);
});

test("another order warns once", () => {
  expect(findings({}, { order: (records) => records.toReversed() })).toEqual([
    expect.stringMatching(/^warning zip-header-mismatch: z is listed/),
  ]);
});

test("extra fields may differ between the headers, and end in padding", () => {
  expect(
    findings({
      local: { extra: littleEndian([2, 0x5455], [2, 1], [1, 0]) },
      central: { extra: Buffer.alloc(3) },
    }),
  ).toEqual([]);
});

test("Java 8 fails on a deflated entry without sizes only near the end of the file", () => {
  const lacking = { central: { size: ALL_ONES, compressedSize: ALL_ONES } };
  const far = [{ name: "z", content: "x".repeat(8192), stored: true }];
  expect(verdicts(lacking, {})).toContain("error 8-8 ZipException");
  expect(verdicts(lacking, {}, far)).toEqual(["error 8- silently", "error 22- ZipException"]);
});

test("sizes that only the local ZIP64 field has do not make a bomb of an entry", () => {
  const local = { size: ALL_ONES, compressedSize: ALL_ONES, extra: zip64(4, 6) };
  expect(verdicts({ local, central: { size: ALL_ONES } }, {})).toContain("error 22- ZipException");
});
