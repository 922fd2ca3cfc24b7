import { findingsOf, layers, multiReleaseJar } from "../../support/index.js";

const findings = (release) =>
  findingsOf(
    multiReleaseJar(
      layers({ 8: { "demo/A": { release: 11 } }, 17: { "demo/A": { release, members: ["f()V"] } } }),
    ),
  );

test("warns of an older class file version, and not of an equal one", () => {
  expect(findings(8)).toEqual([
    "warning class-version-regressed: demo.A is compiled for Java 8 (class file version 52), but its copy in the base for Java 11 (class file version 55)",
  ]);
  expect(findings(11)).toEqual([]);
});
