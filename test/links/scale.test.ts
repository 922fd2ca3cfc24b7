import { findingsOf, validate } from "../support/index.js";
import { deepHierarchy, manyClasses, manyReleases, manyVersionedClasses } from "../support/large-jars.js";

const DEPTH = 10_000;

test.each([
  ["classes", () => manyClasses(3000)],
  ["versioned classes", () => manyVersionedClasses(1000)],
  ["releases", () => manyReleases(300)],
  ["superclasses", () => deepHierarchy(DEPTH)],
])("a sound jar with very many %s is valid", (_, build) => expect(findingsOf(build())).toEqual([]));

test("each class of a deep hierarchy misses the method that its top lost", () => {
  const { findings } = validate(deepHierarchy(DEPTH, {}));
  expect(findings).toHaveLength(DEPTH - 1);
  expect(new Set(findings.map(({ rule, consequence }) => `${rule}: ${consequence}`))).toEqual(
    new Set(["broken-link: NoSuchMethodError on Java 11 and later; it links on Java 8 to 10"]),
  );
});

test("a cycle through a deep hierarchy is an error", () => {
  const { findings } = validate(
    deepHierarchy(DEPTH, { superName: `demo/C${DEPTH - 1}`, members: ["run()V"] }),
  );
  expect(findings).toContainEqual(
    expect.objectContaining({
      severity: "error",
      release: 11,
      consequence: expect.stringMatching(/^ClassCircularityError/),
    }),
  );
});
