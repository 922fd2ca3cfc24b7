import { join } from "node:path";
import fc from "fast-check";
import { createJar, updateJar } from "../../src/index.js";
import { describeDescriptor } from "../../src/jar/module/describe.js";
import { rewriteDescriptor } from "../../src/jar/module/rewrite.js";
import { parseModule } from "../../validators/classfile/adapter/module.js";
import { ClassLayout } from "../../validators/classfile/layout.js";
import { parsed } from "../../validators/classfile/format-error.js";
import { classFile, moduleInfo, tempFolder } from "../support/index.js";
import { FUZZ } from "../support/fuzz.js";
import { entriesOf, MAIN } from "./support.js";

const CLAUSES = { exports: ["demo"], requires: ["transitive java.sql"], uses: ["java/lang/Runnable"] };
const PLAIN = moduleInfo("demo.app", CLAUSES);
const FULL = moduleInfo("demo.app", {
  ...CLAUSES,
  version: "1",
  packages: ["demo", "old"],
  mainClass: "old/Main",
});

async function modularJar(options) {
  const directory = tempFolder({
    "base/module-info.class": PLAIN,
    "base/demo/Main.class": classFile("demo/Main", { members: [MAIN] }),
    "base/text/en/words.txt": "",
    "base/no-package/a.txt": "",
    "base/int/a.txt": "",
    "v11/module-info.class": PLAIN,
    "v11/later/a.txt": "",
    "more/extra/a.txt": "",
  });
  const jar = join(directory, "app.jar");
  const from = (name, release) => ({ directory: join(directory, name), path: ".", release });
  await createJar(jar, { files: [from("base"), from("v11", 11)], ...options });
  const modules = () =>
    ["", "META-INF/versions/11/"].map((prefix) =>
      parseModule(new ClassLayout(entriesOf(jar).get(`${prefix}module-info.class`))),
    );
  return { jar, from, modules };
}

test("each descriptor records the packages of all releases, the main class and the version", async () => {
  const { modules } = await modularJar({ mainClass: "demo.Main", moduleVersion: "1.2-rc" });
  const facts = { packages: ["demo", "later", "text/en"], mainClass: "demo/Main", version: "1.2-rc" };
  expect(modules()).toMatchObject([facts, facts]);
});

test("an update extends the package list and keeps the rest", async () => {
  const { jar, from, modules } = await modularJar({ mainClass: "demo.Main", moduleVersion: "1" });
  await updateJar(jar, { files: [from("more")] });
  const facts = { packages: ["demo", "extra", "later", "text/en"], mainClass: "demo/Main", version: "1" };
  expect(modules()).toMatchObject([facts, facts]);
});

test.each([
  [{ mainClass: "Main" }, "the main class Main is in no package"],
  [{ mainClass: "other.Main" }, "in the package other, which this module lacks"],
  [{ mainClass: "demo/Main" }, "is not a class name"],
  [{ moduleVersion: "v1" }, '"v1" is no module version'],
  [{ moduleVersion: "1-" }, '"1-" is no module version'],
])("refuses %j", (options, message) => expect(modularJar(options)).rejects.toThrow(message));

test("rewriting sets what is asked for, keeps the rest, and changes nothing a second time", () => {
  const text = fc.string({ unit: "binary", minLength: 1 });
  const name = text.filter((value) => !/[.;[/]/.test(value));
  const facts = fc.record(
    { version: text, mainClass: name, packages: fc.uniqueArray(name) },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(fc.constantFrom(PLAIN, FULL), facts, (bytes, wanted) => {
      const rewritten = rewriteDescriptor(bytes, wanted);
      expect(parseModule(new ClassLayout(rewritten))).toEqual({
        ...parseModule(new ClassLayout(bytes)),
        ...wanted,
      });
      expect(rewriteDescriptor(rewritten, wanted)).toEqual(rewritten);
    }),
    FUZZ,
  );
});

test("a damaged descriptor gives a result or a format error, never a crash", () => {
  const edits = fc.array(fc.tuple(fc.nat(FULL.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(edits, fc.option(fc.nat(FULL.length)), (changes, length) => {
      const bytes = Buffer.from(FULL);
      for (const [at, value] of changes) bytes[at] = value;
      const damaged = bytes.subarray(0, length ?? bytes.length);
      const facts = { version: "2", mainClass: "a/B", packages: ["a"] };
      const rewritten = parsed(() => rewriteDescriptor(damaged, facts));
      const module = parsed(() => parseModule(new ClassLayout(damaged)));
      if (module === undefined || module instanceof Error) return;
      parsed(() => describeDescriptor(module, damaged));
      if (!(rewritten instanceof Error)) expect(parseModule(new ClassLayout(rewritten))).toMatchObject(facts);
    }),
    FUZZ,
  );
});
