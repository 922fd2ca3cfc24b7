import { classFile, findingsOf, multiReleaseJar, validate, versioned } from "../../support/index.js";

test.each(["lib/", "BOOT-INF/classes/", "META-INF/versions/9/"])(
  "a version directory under %s is one warning",
  (prefix) => {
    const jar = multiReleaseJar({
      [prefix + versioned(11, "demo/A.class")]: classFile("demo/A"),
      [prefix + versioned(11, "demo/B.class")]: classFile("demo/B"),
    });
    expect(validate(jar).findings).toMatchObject([
      { rule: "version-dir-misplaced", severity: "warning", subject: `${prefix}META-INF/versions/11/` },
    ]);
  },
);

test("a name that only ends like one is nothing", () => {
  expect(findingsOf(multiReleaseJar({ "NOT-META-INF/versions/11/a.txt": "" }))).toEqual([]);
});
