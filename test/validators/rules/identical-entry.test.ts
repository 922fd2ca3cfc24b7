import { classFile, findingsOf, multiReleaseJar, validate, versioned } from "../../support/index.js";

test("compares with the nearest lower copy, classes and resources alike", () => {
  const greeter = classFile("demo/A");
  const jar = multiReleaseJar({
    "demo/A.class": greeter,
    [versioned(11, "demo/A.class")]: greeter,
    "a.txt": "one",
    [versioned(9, "a.txt")]: "two",
    [versioned(11, "a.txt")]: "one",
    [versioned(17, "a.txt")]: "one",
  });
  expect(findingsOf(jar)).toEqual([
    "warning identical-entry: demo/A.class has the same bytes as its copy in the base",
    "warning identical-entry: a.txt has the same bytes as its copy in META-INF/versions/11",
  ]);
});

test("an equal size and CRC-32 are not enough", () => {
  expect(findingsOf(multiReleaseJar({ "a.txt": "plumless", [versioned(11, "a.txt")]: "buckeroo" }))).toEqual(
    [],
  );
});

test("keeps the versioned copy where the base copy is the one that is too new", () => {
  const copy = classFile("demo/A", { release: 11 });
  const files = { "demo/A.class": copy, [versioned(11, "demo/A.class")]: copy };
  const fixOf = (others, options) =>
    validate(multiReleaseJar({ ...files, ...others }), options).findings.find(
      ({ rule }) => rule === "identical-entry",
    ).fix;
  const keep = /^keep this copy, and put one that is compiled with --release 8 in the base/;
  expect(fixOf({ "demo/B.class": classFile("demo/B") })).toMatch(keep);
  expect(fixOf({}, { minJava: 8 })).toMatch(keep);
  expect(fixOf({ "demo/B.class": classFile("demo/B") }, { minJava: 11 })).toMatch(/^leave it out/);
  expect(fixOf({})).toMatch(/^leave it out/);
});
