import { layers, moduleInfo, multiReleaseJar, validate, versioned } from "../../support/index.js";

const classes = layers({
  8: { "demo/Base": {} },
  21: { "demo/Late": { flags: "" }, "demo/LateService": { flags: "" } },
});
const check = (files, options) =>
  validate(multiReleaseJar({ ...classes, ...files }), options).findings.filter(
    ({ rule }) => rule === "missing-provider",
  );
const service = (text, name = "other.Service") => ({ [`META-INF/services/${name}`]: text });

test("a provider that only a later release has", () => {
  expect(
    check(service("# providers\r\n\tdemo.Base # first\r\n\r\ndemo.Late \rother.Provider")),
  ).toMatchObject([
    {
      rule: "missing-provider",
      consequence: "ServiceConfigurationError for whoever loads other.Service on Java 8 to 20",
      javas: [{ from: 8, to: 20 }],
      throws: "ServiceConfigurationError",
    },
  ]);
  expect(check(service("demo.Late"), { minJava: 21 })).toEqual([]);
});

test("Javas that lack the service itself are not judged", () => {
  expect(check(service("demo.Late", "demo.LateService"))).toEqual([]);
  expect(check(service("demo.Late", "java.net.spi.InetAddressResolverProvider"))).toMatchObject([
    { consequence: expect.stringContaining("Java 18 to 20") },
  ]);
});

test("a byte order mark spoils the first name", () => {
  expect(check(service("\uFEFFdemo.Base\n"))).toMatchObject([
    { fix: "save it as UTF-8 without a byte order mark" },
  ]);
});

test("a descriptor's providers must all be in the jar, from the release that reads it", () => {
  const descriptor = (release, provider) => ({
    [versioned(release, "module-info.class")]: moduleInfo("demo", { provides: { "x/S": [provider] } }),
  });
  expect(check(descriptor(9, "demo/Gone"))).toMatchObject([
    { message: "the provider demo.Gone of x.S is not in the jar" },
  ]);
  expect(check(descriptor(9, "demo/Late"))).toMatchObject([
    { consequence: expect.stringContaining("Java 9 to 20") },
  ]);
  expect(check(descriptor(21, "demo/Late"))).toEqual([]);
});

test.each([
  ["demo.Bse", "demo.Base"],
  ["demo.Base.Inner", "demo.Base$Inner"],
])("the provider %s is taken for a slip", (written, meant) => {
  const inner = layers({ 8: { "demo/Base$Inner": {} } });
  expect(check({ ...inner, ...service(written) })).toMatchObject([
    { severity: "warning", fix: `write ${meant}, if that is the class that is meant` },
  ]);
});

test.each(["demo.Elsewhere", "memo.Base"])("the provider %s may come from another library", (name) =>
  expect(check(service(name))).toEqual([]),
);

test("a provider that has moved to another package is a warning, but a mere namesake is not", () => {
  const found = (interfaces) =>
    validate(
      multiReleaseJar({
        ...layers({ 8: { "demo/Task": { interfaces, members: ["public <init>()V"] } } }),
        "META-INF/services/java.lang.Runnable": "demo.impl.Task",
      }),
    ).findings;
  expect(found(["java/lang/Runnable"])).toMatchObject([
    { severity: "warning", fix: expect.stringContaining("write demo.Task") },
  ]);
  expect(found([])).toEqual([]);
});
