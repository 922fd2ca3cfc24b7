import { findingsOf, littleEndian, zipFile } from "../../support/index.js";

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
    "has a ZIP64 extra field of the wrong length (4 bytes)",
  ],
])("case %#", (spoiled, detail) =>
  expect(findings(spoiled)).toEqual([`error zip-header-mismatch: a ${detail}`]),
);

test("a name that is not UTF-8", () => {
  expect(findings({ name: Buffer.of(0xe9) })).toEqual([
    "error zip-header-mismatch: \uFFFD has a name that is not valid UTF-8",
  ]);
});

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
