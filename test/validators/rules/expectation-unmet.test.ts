import { findingsOf, moduleInfo, multiReleaseJar, plainJar, versioned } from "../../support/index.js";

const files = { [versioned(11, "a.txt")]: "", [versioned(17, "")]: "" };

test("a release needs a file and the flag", () => {
  expect(findingsOf(multiReleaseJar(files), { expectReleases: [11, 17] })).toEqual([
    "error expectation-unmet: release 17 is expected, but the jar has only 11",
  ]);
  expect(findingsOf(plainJar(files), { expectReleases: [11] })).toContain(
    "error expectation-unmet: release 11 is expected, but a JVM does not see Multi-Release: true",
  );
});

test("the descriptor names the module, or else the manifest", () => {
  const options = { expectModule: "demo" };
  expect(findingsOf(plainJar({}, "Automatic-Module-Name: demo"), options)).toEqual([]);
  expect(findingsOf(plainJar({}), options)).toEqual([
    "error expectation-unmet: the module demo is expected, but the jar declares no module name",
  ]);
  expect(
    findingsOf(multiReleaseJar({ [versioned(9, "module-info.class")]: moduleInfo("other") }), options),
  ).toEqual(["error expectation-unmet: the module demo is expected, but the jar is the module other"]);
});

test("Javas before the descriptor's release need the name in the manifest", () => {
  const late = { [versioned(17, "module-info.class")]: moduleInfo("demo") };
  const promising = (minJava) => ({ expectModule: "demo", minJava });
  expect(findingsOf(multiReleaseJar(late), promising(11))).toEqual([
    "error expectation-unmet: the module demo is expected, but its descriptor is only in release 17 and later",
  ]);
  expect(findingsOf(multiReleaseJar(late), promising(17))).toEqual([]);
  expect(findingsOf(multiReleaseJar(late, "Automatic-Module-Name: demo"), promising(11))).toEqual([]);
});
