import { layers, moduleInfo, multiReleaseJar, plainJar, validate, versioned } from "../../support/index.js";

const findings = (options) =>
  validate(multiReleaseJar(layers({ 8: { "demo/A": {} }, 11: { "demo/A": options } }))).findings;

test("names the Javas that pick the class and cannot load it", () => {
  expect(findings({ release: 17 })).toMatchObject([
    { rule: "class-version-too-high", consequence: "UnsupportedClassVersionError on Java 11 to 16" },
  ]);
});

test("preview features fail, but the same minor version of an old class means nothing", () => {
  expect(findings({ release: 17, minor: 0xffff })).toMatchObject([
    { message: "demo.A is compiled with the preview features of Java 17" },
  ]);
  expect(findings({ release: 11, minor: 0xffff })).toEqual([]);
});

test("a descriptor is checked only where a JVM reads it", () => {
  const files = { [versioned(9, "module-info.class")]: moduleInfo("demo", { release: 17 }) };
  expect(validate(multiReleaseJar(files)).findings).toMatchObject([
    { rule: "class-version-too-high", release: 9 },
  ]);
  expect(validate(plainJar(files)).findings).toMatchObject([{ rule: "multi-release-missing" }]);
});
