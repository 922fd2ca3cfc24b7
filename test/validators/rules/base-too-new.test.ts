import { findingsOf, layers, moduleInfo, multiReleaseJar, validate } from "../../support/index.js";

const jar = multiReleaseJar({
  ...layers({ 8: { "demo/Old": { release: 1, minor: 3 }, "demo/New": { release: 11 } } }),
  "module-info.class": moduleInfo("demo", { release: 17 }),
});

test("only under minJava, and never for the descriptor", () => {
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
