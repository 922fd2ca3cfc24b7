import fc from "fast-check";
import { openJar } from "../../../src/index.js";
import { Manifest } from "../../../validators/model/manifest.js";
import { SectionReader } from "../../../validators/model/section-reader.js";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../../support/fuzz.js";
import { MANIFEST, zipFile } from "../../support/index.js";
import { MANIFESTS } from "./manifest-cases.js";

test.each(MANIFESTS)("the flag, in a manifest with %s", (_, bytes, expected) => {
  expect(openJar(zipFile({ [MANIFEST]: bytes })).multiRelease).toBe(expected);
});

test.each([
  ["ASCII", "x", "x"],
  ["a character in two halves", "\xc3\r\n \xa9", "é"],
])("folded lines are joined in a manifest with %s", (_, written, read) => {
  const { main, sections } = new Manifest(
    Buffer.from(`A: 1\r\n 2\n  3\r 4${written}\n\nname: b\n c\nA: d\n`, "latin1"),
  );
  expect([main, ...sections].map(({ headers }) => headers)).toEqual([
    [["A", `12 34${read}`]],
    [
      ["name", "bc"],
      ["A", "d"],
    ],
  ]);
});

const SIGNED =
  `A: b\n\nName: a\n b\nSHA-Digest: c\n\n\nName: d\n\nName: ab\nB: ${"x".repeat(494)}\n y\n\nName: e\nC: \n`.replaceAll(
    "\n",
    "\r\n",
  );

test(
  "the quick way through per-entry sections finds what the reader finds",
  () => {
    const texts = fc.constantFrom(SIGNED, ...["\r", "\n"].map((end) => SIGNED.replace("c\r\n", `c${end}`)));
    const agree = fc.property(texts, edits, (text, list) => {
      const bytes = mutated(text, list);
      const reader = new SectionReader(bytes);
      reader.readSection(false);
      const byName = new Map();
      for (const { headers } of reader.readNamedSections()) {
        const [[, name], ...others] = headers;
        byName.set(
          name,
          (byName.get(name) ?? "") + others.map((header) => `${header.join(": ")}\r\n`).join(""),
        );
      }
      const manifest = new Manifest(bytes);
      expect([manifest.fault, manifest.unterminated]).toEqual([reader.fault, reader.unterminated]);
      expect(manifest.headersByName()).toEqual(byName);
    });
    fc.assert(agree, FUZZ);
  },
  FUZZ_TIMEOUT,
);
