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

test.each([
  [{}, ["Main-Class: demo.New"], "the Main-Class"],
  [{ "META-INF/services/demo.A": "demo.New" }, [], "a service provider"],
])("a class that the jar names is not to be hidden", (files, headers, role) => {
  const classes = layers({ 8: { "demo/A": {} }, 11: { "demo/New": {} } });
  const { findings } = validate(multiReleaseJar({ ...classes, ...files }, ...headers));
  expect(findings.find(({ rule }) => rule === "new-public-class")).toMatchObject({
    fix: `add a base class with the same API: it is ${role}, which must be there on every Java`,
    javas: [{ from: 8, to: 10 }],
  });
});
