import { findingsOf, layers, moduleInfo, multiReleaseJar, validate } from "../../support/index.js";

const jar = multiReleaseJar({
  ...layers({ 8: { "demo/Old": { release: 1, minor: 3 }, "demo/New": { release: 11 } } }),
  "module-info.class": moduleInfo("demo", { release: 9 }),
});

test("only under minJava, and not for a descriptor of Java 9", () => {
  expect(validate(jar, { minJava: 8 }).findings).toMatchObject([
    {
      rule: "base-too-new",
      entry: "demo/New.class",
      consequence: "UnsupportedClassVersionError on Java 8 to 10",
    },
  ]);
  expect(findingsOf(jar, { minJava: 11 })).toEqual([]);
  expect(findingsOf(jar)).toEqual([]);
});

test("a descriptor must be readable on each promised Java from 9", () => {
  const modular = multiReleaseJar({
    ...layers({ 8: { "demo/A": {} } }),
    "module-info.class": moduleInfo("demo", { release: 17 }),
  });
  expect(validate(modular, { minJava: 8 }).findings).toMatchObject([
    { rule: "base-too-new", severity: "error", javas: [{ from: 9, to: 16 }], throws: "FindException" },
  ]);
  expect(findingsOf(modular, { minJava: 17 })).toEqual([]);
});
