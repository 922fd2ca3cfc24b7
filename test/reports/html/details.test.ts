import { openJar } from "../../../src/index.js";
import { jarDetails } from "../../../src/reports/html/details.js";
import { classFile, layers, moduleInfo, multiReleaseJar, plainJar, versioned } from "../../support/index.js";

const detailsOf = (bytes, findings = []) => jarDetails(openJar(bytes), findings);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const inBoth = (classes) => multiReleaseJar(layers({ 8: classes, 11: classes }));

test("the oldest Java is the one that can load some class, and a descriptor is no such class", () => {
  const files = {
    "a/A.class": classFile("a/A", { release: 17 }),
    "a/B.class": classFile("a/B", { release: 21 }),
    "module-info.class": moduleInfo("a"),
  };

  expect(detailsOf(plainJar(files))).toEqual({ oldestJava: 17, diffs: [] });
  expect(detailsOf(plainJar({ "a.txt": "a" }))).toEqual({ diffs: [] });
});

test("of many versioned classes, those with findings are kept first", () => {
  const jar = inBoth(Object.fromEntries(times(200, (index) => [`a/C${index}`, {}])));
  const { diffs } = detailsOf(jar, [{ entry: versioned(11, "a/C199.class") }]);

  expect(diffs).toHaveLength(150);
  expect(diffs[0]).toMatchObject({ name: "a/C199", copies: [{ release: undefined }, { release: 11 }] });
});

test("large classes fill the room sooner", () => {
  const members = times(2000, (index) => `public f${index}:I`);

  expect(detailsOf(inBoth({ A: { members }, B: { members }, C: { members } })).diffs).toHaveLength(2);
});
