import {
  classFile,
  findingsOf,
  multiReleaseJar,
  plainJar,
  validate,
  versioned,
} from "../../support/index.js";

const shaded = (path, name) =>
  validate(
    multiReleaseJar({
      "s/lib/A.class": classFile("s/lib/A"),
      [versioned(11, path)]: classFile(name, { release: 11 }),
    }),
  ).findings;

test("a class that shading renamed but did not move gets its right path", () => {
  expect(shaded("lib/A.class", "s/lib/A")).toMatchObject([
    {
      rule: "class-name-mismatch",
      severity: "error",
      message: expect.stringContaining("renamed it without moving it"),
      fix: expect.stringContaining("META-INF/versions/11/s/lib/A.class"),
    },
  ]);
});

test("a class that shading moved but did not rename is told apart", () => {
  expect(shaded("s/lib/A.class", "lib/A")).toMatchObject([
    { message: expect.stringContaining("moved it without renaming it") },
  ]);
});

test("a base class only warns, and class roots are honoured", () => {
  const jar = plainJar({
    "x/A.class": classFile("demo/A"),
    "WEB-INF/classes/demo/A.class": classFile("demo/A"),
    "BOOT-INF/classes/é/😀.class": classFile("é/😀"),
  });
  expect(findingsOf(jar)).toEqual([
    "warning class-name-mismatch: it holds the class demo.A, but its path says x.A",
  ]);
});
