import { loadJdkApi } from "../../src/platform/jdk-api.js";
import { readCtSym } from "../../src/tools/jdk-index/ct-sym.js";
import { readRuntime } from "../../src/tools/jdk-index/runtime.js";
import { Access, has, memberOfKey, packageOf } from "../../validators/classfile/class-model.js";
import { findJdk } from "../support/jdk.js";

const api = loadJdkApi();

test("every API class of ct.sym is found in each of its releases, with its members and supertypes", () => {
  const listings = readCtSym(findJdk(25)).listings.filter(({ isApi }) => isApi);
  const lacking = [];
  for (const { shape, releases } of listings) {
    for (const release of releases) {
      const found = api.classAt(shape.name, release);
      const members = [...shape.members.keys()].filter((key) => !found?.member(memberOfKey(key)));
      const classes = [shape.name, ...shape.supertypes].filter((name) => !api.classAt(name, release));
      lacking.push(...[...members, ...classes].map((what) => `${release} ${shape.name}: ${what}`));
    }
  }
  expect(listings.length).toBeGreaterThan(5000);
  expect(lacking).toEqual([]);
}, 300_000);

// Each update of a JDK changes some internals, so the index is held against what must stay, and not against a rebuild.
describe.each([11, 25])("a real JDK %i", (release) => {
  let runtime;
  beforeAll(() => void (runtime = readRuntime(findJdk(release))), 300_000);

  test("has the index's modules, exports and transitive requirements, and resolves the same modules", () => {
    const standard = [...runtime.modules.values()].filter(({ name }) => name.startsWith("java."));
    expect(standard.length).toBeGreaterThan(20);
    for (const { name, exports, requires } of standard) {
      const indexed = api.moduleAt(name, release);
      expect({
        name,
        exports: [...indexed.exports].flatMap(([exported, to]) => (to.length === 0 ? exported : [])).sort(),
        transitive: indexed.requiresTransitive.toSorted(),
        resolved: indexed.resolvedByDefault,
      }).toEqual({
        name,
        exports: exports.flatMap((grant) => (grant.to.length === 0 ? grant.package : [])).sort(),
        transitive: requires.flatMap((required) => (required.transitive ? required.name : [])).sort(),
        resolved: runtime.resolved.has(name),
      });
    }
  });

  test("has no public class or member that the index calls removed", () => {
    const wronglyRemoved = [];
    const finds = (find, name, key) =>
      has(find(name)?.member(memberOfKey(key)) ?? { flags: 0 }, Access.PUBLIC | Access.PROTECTED) ||
      (!key.startsWith("<") && (find(name)?.supertypes ?? []).some((above) => finds(find, above, key)));
    const real = (name) => runtime.classes.get(name)?.classFile;
    const indexed = (name) => api.classAt(name, release);
    for (const [name, { classFile }] of runtime.classes) {
      if (!has(classFile, Access.PUBLIC) || !api.hasPackage(packageOf(name), release - 1)) continue;
      for (let earlier = api.oldest; earlier < release; earlier++) {
        const before = api.classAt(name, earlier);
        if (before === undefined) continue;
        if (!indexed(name) && !api.hasInternalClass(name, release)) wronglyRemoved.push(name);
        for (const { key } of indexed(name) ? before.members : []) {
          if (!finds(indexed, name, key) && finds(real, name, key)) wronglyRemoved.push(`${name}.${key}`);
        }
      }
    }
    expect([...new Set(wronglyRemoved)]).toEqual([]);
  }, 300_000);
});
