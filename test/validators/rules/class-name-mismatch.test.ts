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

describe("classes that were renamed and not moved", () => {
  const renamed = (release, name) => [versioned(release, `${name}.class`), classFile(`app/lib/${name}`)];
  const findings = (...files) =>
    validate(multiReleaseJar(Object.fromEntries(files))).findings.filter(
      ({ rule }) => rule === "class-name-mismatch",
    );

  test("have one cause for each library, with the relocation to paste", () => {
    const [first, second, third] = findings(
      renamed(9, "org/coin/mint/Press"),
      renamed(11, "org/coin/vault/Door"),
      renamed(17, "org/note/Paper"),
    );
    expect(first).toMatchObject({
      javas: [{ from: 9 }],
      throws: "NoClassDefFoundError",
      cause: second.cause,
    });
    expect(third.cause).not.toBe(first.cause);
    expect(first.fix).toContain(
      "<pattern>^(META-INF/versions/\\d+/)org/coin/</pattern><shadedPattern>$1app/lib/org/coin/</shadedPattern><rawString>true</rawString>",
    );
  });

  test("get no relocation that would move a sound class too", () => {
    const sound = [versioned(9, "org/coin/Kept.class"), classFile("org/coin/Kept")];
    expect(findings(renamed(9, "org/coin/Press"), sound)[0].fix).not.toContain("<relocation>");
  });
});
