import {
  classFile,
  findingsOf,
  moduleInfo,
  multiReleaseJar,
  plainJar,
  validate,
  versioned,
} from "../../support/index.js";

const sound = classFile("demo/A", { release: 11, members: [{ is: "public f()V", throws: ["a/X"] }] });
const check = (bytes, release = 11) =>
  validate(multiReleaseJar({ [versioned(release, "demo/A.class")]: bytes }));
const hidden = (options) => classFile("demo/A", { flags: "", release: 11, ...options });

test("a class that is cut short anywhere is a finding", () => {
  for (let length = 0; length < sound.length; length++) {
    expect(check(sound.subarray(0, length)).findings).toMatchObject([
      { rule: "corrupt-class", severity: "error" },
    ]);
  }
});

test.each([
  [Buffer.concat([sound, Buffer.of(0, 0)]), "it has 2 extra bytes at its end"],
  [
    hidden({ attributes: (pool) => [[...pool.text("Custom"), 0x7f, 0xff, 0xff, 0xff]] }),
    "it is cut short, or a count or length in it exceeds its bytes",
  ],
  [
    hidden({ attributes: (pool) => [pool.attribute("InnerClasses", [0xff, 0xff])] }),
    "its InnerClasses attribute is too short for its count",
  ],
])("case %# names its cause", (bytes, cause) => {
  expect(check(bytes).findings).toMatchObject([{ message: `demo/A.class cannot be parsed: ${cause}` }]);
});

test("a damaged annotation, which a JVM ignores, is no fault", () => {
  expect(
    check(hidden({ attributes: (pool) => [pool.attribute("RuntimeInvisibleAnnotations", [0xff, 0xff])] }))
      .findings,
  ).toEqual([]);
});

test("a damaged EnclosingMethod is a fault only in a class that is new enough to have one", () => {
  const local = (release) =>
    hidden({
      release,
      inner: [["demo/A", null]],
      attributes: (pool) => [pool.attribute("EnclosingMethod", [0, 0, 0, 0])],
    });
  const rules = (release) => check(local(release)).findings.map(({ rule }) => rule);
  expect(rules(4)).not.toContain("corrupt-class");
  expect(rules(5)).toContain("corrupt-class");
});

test("an unknown constant is a fault for Java 25, and a note for a Java that we do not know", () => {
  const strange = (release) =>
    check(
      hidden({ release, attributes: (pool) => [pool.attribute("Custom", pool.add([99, 0, 0]))] }),
      release,
    );
  expect(strange(25).status).toBe("invalid");
  expect(strange(40)).toMatchObject({ status: "valid", notes: [expect.stringContaining("was not checked")] });
});

test("a base class only warns", () => {
  expect(findingsOf(plainJar({ "A.class": "text" }))).toEqual([
    "warning corrupt-class: A.class cannot be parsed: it does not start with the magic number CAFEBABE",
  ]);
});

test("a malformed class is an error for the Javas that load that copy, and is not looked for in the base", () => {
  const malformed = (release) => hidden({ release, flags: "abstract final" });
  const jar = multiReleaseJar({
    "demo/A.class": malformed(8),
    [versioned(11, "demo/A.class")]: malformed(11),
    [versioned(17, "demo/A.class")]: hidden({ release: 17 }),
  });
  expect(validate(jar).findings).toMatchObject([
    {
      severity: "error",
      message: "demo/A.class is malformed: it is both abstract and final",
      javas: [{ from: 11, to: 16 }],
      throws: "ClassFormatError",
    },
  ]);
  expect(check(malformed(40), 40)).toMatchObject({
    status: "valid",
    notes: expect.arrayContaining([expect.stringContaining("newer than this tool")]),
  });
});

test("bytes after the end spoil a class, but not a module descriptor", () => {
  const padded = (bytes) => Uint8Array.of(...bytes, 0, 0);
  expect(check(padded(hidden())).findings).toMatchObject([{ rule: "corrupt-class" }]);
  const descriptor = padded(moduleInfo("demo"));
  expect(findingsOf(multiReleaseJar({ [versioned(9, "module-info.class")]: descriptor }))).toEqual([]);
});
