import { classFile, layers, moduleInfo, multiReleaseJar, validate, versioned } from "../../support/index.js";

const classes = layers({ 8: { "demo/A": {} } });
const refusals = (files, headers = [], options = {}) =>
  validate(multiReleaseJar({ ...classes, ...files }, ...headers), options).findings.filter(
    ({ rule }) => rule === "module-refused",
  );
const explicit = (options, files = {}) =>
  refusals({ "module-info.class": moduleInfo("demo", options), ...files });
const automatic = (files) => refusals(files, ["Automatic-Module-Name: demo"]);
const adding = (name, times = 1) => ({
  attributes: (pool, usual) => [...usual, ...Array(times).fill(pool.attribute(name, [0, 0]))],
});

test.each([
  [{ base: null }, "does not require java.base"],
  [{ release: 8 }, "is compiled for Java 8 (class file version 52), which has no modules"],
  [{ requires: ["java.sql", "static java.sql"] }, "requires java.sql more than once"],
  [{ requires: ["demo"] }, "of demo requires that module itself"],
  [{ requires: ["a:b"] }, 'names the module "a:b", which is no legal name in a class file'],
  [{ exports: ["demo", "demo to a"] }, "exports demo more than once"],
  [{ opens: ["demo to a a"] }, "opens demo to a more than once"],
  [{ open: true, opens: ["demo"] }, "is of an open module, and yet has an opens clause"],
  [{ uses: ["Loose"] }, 'names the class "Loose", which is in no package'],
  [{ uses: ["demo/int"] }, 'names the service "demo.int", in which "int" is a reserved word'],
  [{ provides: { "demo/A": [] } }, "provides demo.A with no class"],
  [{ packages: ["demo", "demo"] }, "lists demo more than once"],
  [{ packages: [], exports: ["demo"] }, "names demo, which its package list (ModulePackages) lacks"],
  [{ header: { flags: "module public" } }, "has the access flags 0x8001, not ACC_MODULE alone"],
  [{ header: { superName: "java/lang/Object" } }, "has the supertype java.lang.Object"],
  [adding("Signature"), "has a Signature attribute, which no descriptor may have"],
  [adding("SourceFile", 2), "has more than one SourceFile attribute"],
])("a descriptor with %j", (options, fault) => {
  expect(explicit(options)).toMatchObject([
    { severity: "error", message: `the descriptor ${fault}`, javas: [{ from: 9 }], throws: "FindException" },
  ]);
});

test.each([
  { base: "mandated java.base", requires: ["synthetic java.sql", "a\\:b", "a-b"] },
  { base: "static transitive java.base" },
  { release: 11, packages: ["demo", "a-b"] },
  adding("Custom", 2),
])("a JVM takes a descriptor with %j", (options) => expect(explicit(options)).toEqual([]));

test("each Java has its own demands on requires java.base", () => {
  expect(explicit({ base: "synthetic java.base" })).toMatchObject([{ javas: [{ from: 21 }] }]);
  expect(explicit({ base: "transitive java.base", release: 11 })).toMatchObject([
    { javas: [{ from: 11, to: 24 }] },
  ]);
});

test("a descriptor that is cut short is refused, but not one with bytes after its end", () => {
  const bytes = moduleInfo("demo");
  expect(refusals({ "module-info.class": bytes.subarray(0, -1) })).toMatchObject([{ subject: "damage" }]);
  expect(refusals({ "module-info.class": Buffer.concat([bytes, Buffer.from([0])]) })).toEqual([]);
});

test("a base descriptor must not be newer than all classes", () => {
  expect(explicit({ release: 17 })).toMatchObject([
    { javas: [{ from: 9, to: 16 }], fix: "compile it with --release 9" },
  ]);
  expect(explicit({ release: 17 }, { "demo/B.class": classFile("demo/B", { release: 17 }) })).toEqual([]);
});

test("a class in no package is refused from its release on, unless the descriptor lists the packages", () => {
  const loose = layers({ 17: { Loose: { flags: "" } } });
  const refused = [{ entry: versioned(17, "Loose.class"), javas: [{ from: 17 }] }];
  expect(explicit({}, loose)).toMatchObject(refused);
  expect(automatic(loose)).toMatchObject(refused);
  expect(explicit({ packages: ["demo"] }, loose)).toEqual([]);
  expect(refusals(loose)).toEqual([]);
});

test("a resource makes a package only beside a descriptor", () => {
  const files = { "java/notes.txt": "" };
  expect(explicit({}, files)).toMatchObject([{ throws: "LayerInstantiationException" }]);
  expect(automatic(files)).toEqual([]);
});

test("a provider must lie in a package of the module", () => {
  expect(explicit({ provides: { "demo/A": ["other/B"] } })).toMatchObject([{ subject: "provider other/B" }]);
  expect(explicit({ provides: { "demo/A": ["demo/Gone"] } })).toEqual([]);
});

test("service files count for as long as the jar is an automatic module", () => {
  const files = { "META-INF/services/demo.A": "demo.Gone\nother.B" };
  expect(automatic(files)).toMatchObject([
    { fix: expect.stringMatching(/^move other.B to/), javas: [{ from: 9 }] },
  ]);
  expect(automatic({ ...files, [versioned(17, "module-info.class")]: moduleInfo("demo") })).toMatchObject([
    { javas: [{ from: 9, to: 16 }] },
  ]);
  expect(automatic({ ...files, "module-info.class": moduleInfo("demo") })).toEqual([]);
  expect(automatic({ "META-INF/services/no-class": "other.B" })).toEqual([]);
});

test("a package of the JDK is an error where the jar sees it", () => {
  const files = layers({ 8: { "org/w3c/dom/Extra": {} } });
  const seen = [{ severity: "error", throws: "ResolutionException", javas: [{ from: 9 }] }];
  expect(automatic(files)).toMatchObject(seen);
  expect(explicit({ requires: ["java.sql"] }, files)).toMatchObject(seen);
  expect(explicit({}, files)).toMatchObject([{ severity: "warning", throws: "LayerInstantiationException" }]);
  expect(explicit({}, layers({ 8: { "sun/nio/ch/Extra": {} } }))).toMatchObject([{ severity: "error" }]);
  expect(automatic(layers({ 8: { "javax/xml/bind/Extra": {} } }))).toEqual([]);
});

test("Java 11 cannot list a module with a versioned entry that it never finds", () => {
  const files = { [versioned(9, "META-INF/notes.txt")]: "" };
  expect(explicit({}, files)).toMatchObject([
    { javas: [{ from: 11, to: 11 }], throws: "NullPointerException" },
  ]);
  expect(automatic(files)).toMatchObject([{ throws: "FindException" }]);
  expect(explicit({ packages: ["demo"] }, files)).toEqual([]);
  expect(automatic({ ...files, "META-INF/notes.txt": "" })).toEqual([]);
});

test("the minor version of preview features means nothing before Java 12", () => {
  const preview = (release) => explicit({ release, header: { minor: 0xffff } });
  expect(preview(11)).toEqual([]);
  expect(preview(17)).toContainEqual(expect.objectContaining({ subject: "version", javas: [{ from: 25 }] }));
});
