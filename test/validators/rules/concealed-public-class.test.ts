import { findingsOf, layers, moduleInfo, multiReleaseJar, versioned } from "../../support/index.js";

test.each([
  [[], "warning concealed-public-class"],
  [["demo"], "error new-public-class"],
])("with the exports %j a new public class is a %s", (exports, verdict) => {
  const jar = multiReleaseJar({
    ...layers({ 8: { "demo/A": {} }, 11: { "demo/New": {} } }),
    [versioned(9, "module-info.class")]: moduleInfo("demo", { exports }),
  });
  expect(findingsOf(jar)).toEqual([
    expect.stringContaining(`${verdict}: the public class demo.New has no copy in the base`),
  ]);
});
