import { findingsOf, MANIFEST, validate, zipFile } from "../../support/index.js";

const findings = (...files) => findingsOf(zipFile(files.map(([name, content]) => ({ name, content }))));

test.each([
  [["a", "1"], ["a", "2"], "error duplicate-entry: a is stored 2 times, with different contents"],
  [["a", "1"], ["a", "1"], "warning duplicate-entry: a is stored 2 times, with the same content"],
  [
    [MANIFEST, "A: 1\n"],
    ["meta-inf/manifest.mf", "A: 2\n"],
    `error duplicate-entry: ${MANIFEST} is stored 2 times, with different contents`,
  ],
  [["a", "1"], ["a/b/c", ""], "error duplicate-entry: a is both a file and a directory"],
  [["a", ""], ["a/", ""], "warning duplicate-entry: a is both an empty file and a directory"],
])("%j and %j", (first, second, finding) => expect(findings(first, second)).toEqual([finding]));

test("a repeated directory, and names that differ in case, are fine", () => {
  expect(findings(["d/"], ["d/"], ["a", "1"], ["A", "2"])).toEqual([]);
});

test("a clash is found past names that sort between, and among very deep names", () => {
  const deep = "d/".repeat(30_000);
  const names = ["a", "a.txt", "a/b", "a/b/c/", `${deep}x`, `${deep}x/y`, "e", "e2/f"];
  const { findings } = validate(zipFile(names.map((name) => ({ name }))));
  expect(findings.map(({ entry }) => entry)).toEqual(["a", "a/b", `${deep}x`]);
});
