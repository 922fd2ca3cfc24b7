import { findingsOf, MANIFEST, manifest, zipFile } from "../../support/index.js";

const findings = (ahead, ...headers) => findingsOf(zipFile({ ...ahead, [MANIFEST]: manifest(...headers) }));

test("only META-INF/ may come before the manifest of a multi-release jar", () => {
  expect(findings({ "a/": "" }, "Multi-Release: true")).toEqual([
    "warning manifest-position: the manifest is entry 2 of the jar, not the first",
  ]);
  expect(findings({ "META-INF/": "" }, "Multi-Release: true")).toEqual([]);
  expect(findings({ "a/": "" })).toEqual([]);
});
