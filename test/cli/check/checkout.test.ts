import { CheckoutOnDisk } from "../../../src/cli/check/checkout.js";
import { tempFolder } from "../../support/index.js";

function sourceIn(files, entry, file = "demo/Clock.java") {
  const root = tempFolder(Object.fromEntries(["core/pom.xml", ...files].map((name) => [name, ""])));
  return new CheckoutOnDisk(root, root).sourceOf("core/target/a.jar", { entry, source: { file, line: 3 } })
    ?.file;
}
const clocks = (...roots) => roots.map((root) => `${root}/demo/Clock.java`);

test.each([
  "core/src/main/java11",
  "core/src/java11/java",
  "core/src/main/jdk1.11",
  "core/src/main/java-mr/11",
  "core-java11/src/main/java",
])("a class of release 11 is found in %s", (root) => {
  const files = clocks("core/src/main/java", "core/src/main/java17", "core/src/test/java11", root);
  expect(sourceIn(files, "META-INF/versions/11/demo/Clock.class")).toBe(`${root}/demo/Clock.java`);
});

test("a base class is found in its own module, and not among tests or generated copies", () => {
  const files = clocks(
    "a/src/main/java",
    "core/src/it/test",
    "core/src/main/java",
    "core/src/main/java11",
    "core/target/x",
  );
  expect(sourceIn(files, "demo/Clock.class")).toBe("core/src/main/java/demo/Clock.java");
});

test.each([
  ["another release", clocks("core/src/main/java17"), undefined],
  ["another package", ["core/src/main/java/mydemo/Clock.java"], undefined],
  ["a path that leaves its root", ["secret"], "../secret"],
])("%s is never pointed to", (_, files, name) => {
  expect(sourceIn(files, "META-INF/versions/11/demo/Clock.class", name)).toBeUndefined();
});

test("a package may be named like an output folder", () => {
  const file = "core/src/main/java/build/A.java";
  expect(sourceIn([file], "build/A.class", "build/A.java")).toBe(file);
});

test("a module descriptor is that of the jar's own module", () => {
  const files = ["api/src/main/java9/module-info.java", "core/src/main/java/module-info.java"];
  expect(sourceIn(files, "META-INF/versions/9/module-info.class", "module-info.java")).toBe(files[1]);
});
