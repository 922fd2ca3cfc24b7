import { openJar } from "../../src/index.js";
import { classDiff, classesNamed } from "../../src/reports/class-diff.js";
import { invalidJar, layers, plainJar } from "../support/index.js";

test("has a column for each copy, and a row for all that any of them declares", () => {
  const { copies, rows } = classDiff(openJar(invalidJar()), "demo/Clock");
  expect(copies).toEqual([
    { entry: "demo/Clock.class" },
    { entry: "META-INF/versions/11/demo/Clock.class", release: 11 },
  ]);
  expect(rows.map(({ label, cells, differs }) => [label, ...cells, differs])).toEqual([
    ["compiled for", "Java 8", "Java 11", true],
    ["declared as", "public class", "public class", false],
    ["extends", "java.lang.Object", "java.lang.Object", false],
    ["long nanos()", "public", null, true],
  ]);
});

test("a whole name wins over the end of another, and a part of a word is no name", () => {
  const jar = openJar(plainJar(layers({ 8: { "a/B": {}, "shaded/a/B": {}, "a/AB": {} } })));
  expect(classesNamed(jar, "a.B")).toEqual(["a/B"]);
  expect(classesNamed(jar, "B")).toEqual(["a/B", "shaded/a/B"]);
});
