import { classFile, findingsOf, multiReleaseJar, validate, versioned } from "../../support/index.js";

test.each([
  ["8", "move its content to the base, or to META-INF/versions/9"],
  ["1.8", "move its content to the base, or to META-INF/versions/9"],
  ["011", "rename it to META-INF/versions/11"],
  ["java17", "rename it to META-INF/versions/17"],
  ["99999999999", "rename it to META-INF/versions/N, for the Java N that it needs"],
])("the directory %s is one error", (name, fix) => {
  const jar = multiReleaseJar({
    [versioned(name, "demo/A.class")]: classFile("demo/A"),
    [versioned(name, "b.txt")]: "",
  });
  expect(validate(jar).findings).toMatchObject([{ rule: "version-dir-invalid", severity: "error", fix }]);
});

test("without a class it warns, and an empty directory is nothing", () => {
  const jar = multiReleaseJar({ "META-INF/versions/notes.txt": "", "META-INF/versions/old/": "" });
  expect(findingsOf(jar)).toEqual([
    "warning version-dir-invalid: META-INF/versions/notes.txt lies directly in META-INF/versions/",
  ]);
});
