import { findingsOf, layers, multiReleaseJar } from "../../support/index.js";

const inner = [
  ["demo/A$B", "demo/A"],
  ["demo/A$B$1", null],
];
const family = {
  "demo/A": { inner },
  "demo/A$B": { flags: "", inner },
  "demo/A$B$1": { flags: "", inner, enclosing: "demo/A$B" },
};

test("follows the attributes up to the top-level class", () => {
  const { "demo/A": outer, ...nested } = family;
  expect(findingsOf(multiReleaseJar(layers({ 8: family, 11: nested })))).toEqual([
    "warning isolated-nested-class: demo.A$B$1 is in META-INF/versions/11 without the class around it, demo.A",
    "warning isolated-nested-class: demo.A$B is in META-INF/versions/11 without the class around it, demo.A",
  ]);
  expect(findingsOf(multiReleaseJar(layers({ 8: family, 11: { "demo/A": outer, ...nested } })))).toEqual([]);
});
