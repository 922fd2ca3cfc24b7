import { findingsOf, zipFile } from "../../support/index.js";

test.each([
  ["/a", "error", "is absolute"],
  ["C:a", "error", "starts with a drive letter"],
  ["a/../b", "error", 'has ".." as a segment'],
  ["./", "error", 'has "." as a segment'],
  ["/../", "error", 'has ".." as a segment'],
  ["/", "warning", "is absolute"],
  ["a\\b/", "warning", "holds a backslash"],
  ["a\\b", "error", "holds a backslash"],
  ["a\0b", "error", "holds a NUL character"],
  ["at:noon", "warning", "holds a colon"],
])("%j", (name, severity, problem) => {
  expect(findingsOf(zipFile({ [name]: "" }))).toEqual([
    `${severity} unsafe-entry-name: the name ${name} ${problem}`,
  ]);
});

test("dots inside a segment are fine", () =>
  expect(findingsOf(zipFile({ ".hidden/a..b/...": "" }))).toEqual([]));
