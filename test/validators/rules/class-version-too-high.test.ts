import {
  classFile,
  layers,
  moduleInfo,
  multiReleaseJar,
  plainJar,
  validate,
  versioned,
} from "../../support/index.js";

const findings = (options) =>
  validate(multiReleaseJar(layers({ 8: { "demo/A": {} }, 11: { "demo/A": options } }))).findings;

test("names the Javas that pick the class and cannot load it", () => {
  expect(findings({ release: 17 })).toMatchObject([
    { rule: "class-version-too-high", consequence: "UnsupportedClassVersionError on Java 11 to 16" },
  ]);
});

test("preview features fail", () => {
  expect(findings({ release: 17, minor: 0xffff })).toMatchObject([
    { message: "demo.A is compiled with the preview features of Java 17" },
  ]);
});

test.each([
  [11, 11, 0xffff, [{ from: 11, to: 11 }]],
  [
    9,
    9,
    1,
    [
      { from: 9, to: 9 },
      { from: 11, to: 11 },
    ],
  ],
  [17, 17, 1, [{ from: 17 }]],
  [17, 17, 0xffff, [{ from: 17 }]],
  [17, 11, 0xffff, undefined],
  [11, 1, 3, undefined],
])("in layer %i, a class for Java %i with the minor version %i", (layer, release, minor, javas) => {
  const jar = multiReleaseJar(layers({ [layer]: { "demo/A": { flags: "", release, minor } } }));
  expect(validate(jar).findings.map((finding) => [finding.severity, finding.javas])).toEqual(
    javas ? [["error", javas]] : [],
  );
});

test("a preview class in the base warns", () => {
  expect(
    validate(plainJar(layers({ 8: { "demo/A": { release: 17, minor: 0xffff } } }))).findings,
  ).toMatchObject([{ rule: "class-version-too-high", severity: "warning", javas: [{ from: 17 }] }]);
});

test("the classes of a layer share a cause, and are to be moved only if older Javas have another copy", () => {
  const jar = multiReleaseJar(
    layers({ 8: { "demo/A": {} }, 11: { "demo/A": { release: 17 }, "demo/B": { flags: "", release: 17 } } }),
  );
  expect(validate(jar).findings.map(({ cause, fix }) => [cause, fix])).toEqual([
    ["class-version-too-high 11", "compile it with --release 11, or move it to META-INF/versions/17"],
    ["class-version-too-high 11", "compile it with --release 11"],
  ]);
});

test("a descriptor is checked only where a JVM reads it", () => {
  const files = { [versioned(9, "module-info.class")]: moduleInfo("demo", { release: 17 }) };
  expect(validate(multiReleaseJar(files)).findings).toMatchObject([
    { rule: "class-version-too-high", release: 9 },
  ]);
  expect(validate(plainJar(files)).findings).toMatchObject([{ rule: "multi-release-missing" }]);
});

test("a class of a future Java is judged by its version, even if it cannot be parsed", () => {
  const future = classFile("demo/A", { release: 40 });
  future[10] = 99; // the tag of its first constant
  const inLayer = (release) => multiReleaseJar({ [versioned(release, "demo/A.class")]: future });
  const rules = (jar, options) => validate(jar, options).findings.map(({ rule }) => rule);
  expect(rules(inLayer(17))).toEqual(["class-version-too-high"]);
  expect(rules(inLayer(40))).toEqual([]);
  expect(rules(plainJar({ "demo/A.class": future }), { minJava: 17 })).toEqual(["base-too-new"]);
});
