import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { JDK_INDEX_FILE, loadJdkApi } from "../../src/platform/jdk-api.js";
import { buildIndex } from "../../src/platform/jdk-index/build.js";
import { readCtSym } from "../../src/platform/jdk-index/ct-sym.js";
import { packageFile } from "../../src/platform/package.js";
import { jdkTool } from "../support/jdk.js";

const home = dirname(dirname(jdkTool("javac")));

test("the committed index equals a rebuild", () => {
  expect(readFileSync(packageFile(JDK_INDEX_FILE)).equals(buildIndex(home))).toBe(true);
}, 300_000);

test("every API class of ct.sym is found in each of its releases, with its members and supertypes", () => {
  const api = loadJdkApi();
  const listings = readCtSym(home).listings.filter(({ isApi }) => isApi);
  const lacking = [];
  for (const { shape, releases } of listings) {
    for (const release of releases) {
      const found = api.classAt(shape.name, release);
      const members = [...shape.members.keys()].filter((key) => !found?.members.has(key));
      const classes = [shape.name, ...shape.supertypes].filter((name) => !api.classAt(name, release));
      lacking.push(...[...members, ...classes].map((what) => `${release} ${shape.name}: ${what}`));
    }
  }
  expect(listings.length).toBeGreaterThan(5000);
  expect(lacking).toEqual([]);
}, 300_000);
