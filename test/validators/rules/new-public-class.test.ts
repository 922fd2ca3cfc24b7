import { findingsOf, layers, multiReleaseJar, validate } from "../../support/index.js";

test("reports the first release that has the class, and not its nested classes", () => {
  const inner = [["demo/New$In", "demo/New", "public static"]];
  const classes = { "demo/New": { inner }, "demo/New$In": { inner } };
  expect(
    validate(multiReleaseJar(layers({ 8: { "demo/A": {} }, 11: classes, 17: classes }))).findings,
  ).toMatchObject([
    {
      rule: "new-public-class",
      severity: "error",
      release: 11,
      consequence: "callers get NoClassDefFoundError on Java 8 to 10",
    },
  ]);
});

test("a $ in the name does not make a class nested", () => {
  expect(findingsOf(multiReleaseJar(layers({ 8: { "demo/A": {} }, 11: { "demo/A$B": {} } })))).toEqual([
    "error new-public-class: the public class demo.A$B has no copy in the base",
  ]);
});

test.each(["", "public synthetic"])("a new class with the flags %j is no API", (flags) => {
  expect(findingsOf(multiReleaseJar(layers({ 11: { "demo/New": { flags } } })))).toEqual([]);
});
