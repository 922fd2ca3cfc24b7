import { classFile, findingsOf, multiReleaseJar, versioned } from "../../support/index.js";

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
