import { linkSync } from "node:fs";
import { join, relative } from "node:path";
import { isSameFile, protectInputs } from "../../../src/cli/check/protect.js";
import { expandWildcards } from "../../../src/cli/check/wildcards.js";
import { tempFolder } from "../../support/index.js";

const root = tempFolder({
  "a/target/x.jar": "",
  "a/target/Y.JAR": "",
  "a/target/z.txt": "",
  "b (1)/target/x.jar": "",
  "c/x": "",
});

test.each([
  ["a/target/*.jar", ["a/target/Y.JAR", "a/target/x.jar"]],
  ["*/target/x.jar", ["a/target/x.jar", "b (1)/target/x.jar"]],
  ["b (?)/target/?.jar", ["b (1)/target/x.jar"]],
  ["a/target/*.war", ["a/target/*.war"]],
  ["gone.jar", ["gone.jar"]],
])("the wildcards of %s are expanded", (pattern, expected) => {
  expect(expandWildcards(join(root, pattern)).map((path) => relative(root, path))).toEqual(expected);
});

describe("the same file", () => {
  const file = { realPath: "Z:\\a.zip", dev: 1n, ino: 0n, nlink: 1n, size: 5n, mtimeNs: 7n };

  test.each([
    ["another file of a share that has no inode numbers", file, { realPath: "Z:\\b.txt" }, false],
    ["other letters, after FAT has changed the number", file, { realPath: "z:\\A.ZIP", ino: 9n }, true],
    ["a hard link", { ...file, nlink: 2n }, { realPath: "Z:\\b.txt" }, true],
  ])("on Windows, %s", (_, one, changes, same) => {
    expect(isSameFile(one, { ...one, ...changes }, "win32")).toBe(same);
  });

  test("elsewhere, a hard link is, and a name in other letters is not", () => {
    linkSync(join(root, "c/x"), join(root, "c/link"));
    expect(() => protectInputs(join(root, "c/link"), [join(root, "c/x")])).toThrow("would overwrite");
    expect(isSameFile(file, { ...file, realPath: "Z:\\A.zip", ino: 9n }, "linux")).toBe(false);
  });

  test("a build file is known in any letters", () => {
    expect(() => protectInputs("POM.XML", [])).toThrow("would overwrite the build file");
  });
});
