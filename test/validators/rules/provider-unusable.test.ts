import { layers, moduleInfo, multiReleaseJar, validate } from "../../support/index.js";

const SOUND = { interfaces: ["demo/Service"], members: ["public <init>()V"] };
const FACTORY = { interfaces: [], members: ["public static provider()Ldemo/Service;"] };
const FILE = { "META-INF/services/demo.Service": "demo.Impl" };
const DESCRIPTOR = {
  "module-info.class": moduleInfo("demo", { provides: { "demo/Service": ["demo/Impl"] } }),
};

function check(options, files, later = {}) {
  const base = {
    "demo/Service": { flags: "public interface abstract" },
    "demo/Base": SOUND,
    "demo/Impl": { ...SOUND, ...options },
  };
  const { findings } = validate(multiReleaseJar({ ...layers({ 8: base, ...later }), ...files }));
  return findings.filter(({ rule }) => rule === "provider-unusable");
}

test.each([
  [{ flags: "" }, "is not public"],
  [{ flags: "public abstract" }, "is abstract"],
  [{ interfaces: ["java/lang/Runnable"] }, "is no subtype of demo.Service"],
  [{ members: ["protected <init>()V", "public <init>(I)V"] }, "has no public constructor without parameters"],
])("a provider with %j", (options, fault) => {
  const expected = { severity: "error", message: `the provider demo.Impl of demo.Service ${fault}` };
  expect(check(options, FILE)).toMatchObject([
    { ...expected, javas: [{ from: 8 }], throws: "ServiceConfigurationError" },
  ]);
  expect(check(options, DESCRIPTOR)).toMatchObject([{ ...expected, javas: [{ from: 9 }] }]);
});

test.each(["demo/Base", "other/Base"])("a provider may be a subtype through %s", (superName) => {
  expect(check({ interfaces: [], superName }, FILE)).toEqual([]);
});

test("each view has its own copy of the provider", () => {
  const later = { 11: { "demo/Impl": { ...SOUND, members: [] } }, 21: { "demo/Impl": SOUND } };
  expect(check({}, FILE, later)).toMatchObject([{ javas: [{ from: 11, to: 20 }] }]);
});

test("only a descriptor's provider is made by provider(), whose result must fit", () => {
  expect(check(FACTORY, DESCRIPTOR)).toEqual([]);
  expect(check(FACTORY, FILE)).toMatchObject([
    { fix: expect.stringContaining("only a module with a descriptor") },
  ]);
  expect(
    check({ members: [...SOUND.members, "public static provider()Ljava/lang/Object;"] }, DESCRIPTOR),
  ).toMatchObject([{ fix: "let provider() return demo.Service" }]);
});

test("another library may pass arguments to the providers of its service", () => {
  const options = { interfaces: ["other/Service"], members: ["public <init>(I)V"] };
  expect(check(options, { "META-INF/services/other.Service": "demo.Impl" })).toMatchObject([
    { severity: "warning" },
  ]);
});

test.each([
  ["\uFEFF# list\ndemo.Impl", "save it as UTF-8 without a byte order mark"],
  ["demo/Impl", "write demo.Impl"],
  ["demo.Impl.class", "write demo.Impl"],
  ["/*\n * Licence\n */\ndemo.Impl", expect.stringContaining("start each comment with #")],
  ["demo.Impl;", expect.stringContaining("one class name")],
])("the service file %j is one finding", (text, fix) => {
  expect(check({}, { "META-INF/services/demo.Service": text })).toMatchObject([{ subject: "syntax", fix }]);
});

test("an invisible character is shown", () => {
  expect(check({}, { "META-INF/services/demo.Service": "demo.Impl\u00a0" })[0].message).toContain(
    '"demo.Impl\\u00a0"',
  );
});

test.each([
  ["demo.Service", "# café\r\n\tdemo.Impl # first\r\rother.Provider"],
  ["other.Module", "moduleName = demo\nclasses = demo.Impl"],
  ["other.Factory.dtd", "demo.Impl"],
  ["other/demo.Service", "class: demo.Impl"],
  ["io.dropwizard.jackson.Discoverable", "demo.Service"],
  ["org.w3c.dom.DOMImplementationSourceList", "demo.Impl"],
  ["org.xmlpull.v1.XmlPullParserFactory", "demo.Impl,demo.Base"],
  ["shaded.org.xmlpull.v1.XmlPullParserFactory", "demo.Impl,demo.Base"],
  ["shaded.jakarta.xml.bind.JAXBContext", "demo.Impl,demo.Base"],
])("the file %s with %j is left alone", (name, text) => {
  expect(check({}, { [`META-INF/services/${name}`]: text })).toEqual([]);
});

describe("a provider that is not public, in a jar with a class that", () => {
  const OPEN = "invokevirtual java/lang/ClassLoader.getResources(Ljava/lang/String;)Ljava/util/Enumeration;";
  const LOAD = "invokestatic java/util/ServiceLoader.load(Ljava/lang/Class;)Ljava/util/ServiceLoader;";
  const SERVICE = "ldc demo/Service";
  const FOLDER = "string META-INF/services/";
  const beside = (code, files = FILE) =>
    check(
      { flags: "" },
      { ...files, ...layers({ 8: { "demo/Reader": { members: [{ is: "run()V", code }] } } }) },
    );

  test.each([
    ["opens the file by its whole name", ["string /META-INF/services/demo.Service", OPEN]],
    ["adds the service's name to the folder", [FOLDER, SERVICE, OPEN]],
    ["is handed the URL", [FOLDER, SERVICE, "invokevirtual java/net/URL.openStream()Ljava/io/InputStream;"]],
    ["does so through a recipe", [`${FOLDER}\u0001`, SERVICE, OPEN]],
  ])("%s, is left alone unless a descriptor names it", (_, code) => {
    expect(beside(code)).toEqual([]);
    expect(beside(code, { "META-INF/services/demo.Service": "demo.Impl, demo.Base" })).toEqual([]);
    expect(beside(code, DESCRIPTOR)).toMatchObject([{ severity: "error" }]);
  });

  test.each([
    ["opens the file of another service", ["string META-INF/services/demo.Other", SERVICE, OPEN]],
    ["opens nothing", [FOLDER, SERVICE]],
    ["also uses ServiceLoader", [FOLDER, SERVICE, OPEN, LOAD]],
  ])("%s, is an error", (_, code) => {
    expect(beside(code)).toMatchObject([{ severity: "error" }]);
  });

  test("opens the file of any service, is a warning unless the service is foreign or goes to ServiceLoader", () => {
    const loading = layers({ 8: { "demo/User": { members: [{ is: "run()V", code: [SERVICE, LOAD] }] } } });
    const severities = (files) => beside([FOLDER, OPEN], files).map(({ severity }) => severity);
    expect(severities(FILE)).toEqual(["warning"]);
    expect(severities({ ...FILE, ...loading })).toEqual(["error"]);
    expect(severities({ "META-INF/services/java.sql.Driver": "demo.Impl" })).toEqual(["error"]);
  });
});
