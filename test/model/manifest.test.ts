import { openJar } from "../../src/index.js";
import { Manifest } from "../../validators/model/manifest.js";
import { MANIFEST, zipFile } from "../support/index.js";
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
