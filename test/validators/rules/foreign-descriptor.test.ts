import { layers, moduleInfo, multiReleaseJar, plainJar, validate, versioned } from "../../support/index.js";

const DESCRIPTOR = versioned(9, "module-info.class");
const MAIN = { members: ["public static main([Ljava/lang/String;)V"] };
const POMS = {
  "META-INF/maven/a/a/pom.properties": "version=1",
  "META-INF/maven/b/b/pom.properties": "version=1",
};
const calling = (name) => ({ members: [{ is: "run()V", code: [`new ${name}`] }] });

const files = (classes, options = {}, name = "org.json") => ({
  ...layers({ 8: classes }),
  [DESCRIPTOR]: moduleInfo(name, { exports: ["org/json"], ...options }),
});
const signs = (content, ...headers) =>
  validate(multiReleaseJar(content, ...headers))
    .findings.filter(({ rule }) => rule === "foreign-descriptor")
    .map(({ message }) => message.split("bundled library: ")[1]);

test("a relocated library leaves its descriptor behind", () => {
  const { findings } = validate(multiReleaseJar(files({ "com/shop/json/Parser": {} })));
  const fix = `delete ${DESCRIPTOR}, which is left over from a bundled library`;
  expect(findings).toMatchObject([
    { rule: "module-descriptor-mismatch", fix, cause: findings[1].cause },
    { rule: "foreign-descriptor", severity: "warning", fix, javas: [{ from: 9 }] },
  ]);
});

test("a relocated provider does not make the descriptor the jar's own", () => {
  const provides = { "java/lang/Runnable": ["com/shop/json/Parser"] };
  expect(
    signs(files({ "com/shop/json/Parser": { interfaces: ["java/lang/Runnable"] } }, { provides })),
  ).toEqual(["the jar has none of its packages, such as org.json"]);
});

test("the main class or the manifest's name tells whose jar it is", () => {
  const content = files({ "org/json/Parser": MAIN, "com/shop/Main": MAIN });
  expect(signs(content, "Main-Class: com.shop.Main")).toEqual([
    "the jar's main class com.shop.Main is not that module's",
  ]);
  expect(signs(content, "Automatic-Module-Name: com.shop")).toEqual(["the manifest names the jar com.shop"]);
  expect(signs(content, "Main-Class: org.json.Parser")).toEqual([]);
});

test("within one namespace it takes a second Maven artifact", () => {
  const content = files(
    { "org/json/core/Parser": {}, "org/json/app/Main": MAIN },
    { exports: ["org/json/core"] },
    "org.json.core",
  );
  expect(signs({ ...content, ...POMS }, "Main-Class: org.json.app.Main")).toHaveLength(1);
  expect(signs(content, "Main-Class: org.json.app.Main")).toEqual([]);
});

test("a library does not know its users", () => {
  const [parser, shop] = [calling("com/shop/Cart"), calling("org/json/Parser")];
  expect(signs(files({ "org/json/Parser": {}, "com/shop/Cart": shop }))).toEqual([
    "the classes of com.shop use it as a library",
  ]);
  expect(signs(files({ "org/json/Parser": parser, "com/shop/Cart": {} }))).toEqual([]);
  expect(signs(files({ "org/json/Parser": parser, "com/shop/Cart": shop }))).toEqual([]);
});

test("a module whose name is not its package's is the jar's own", () => {
  expect(
    signs(
      files({ "org/json/Parser": {}, "org/json/cli/Main": MAIN }, {}, "parser"),
      "Main-Class: org.json.cli.Main",
    ),
  ).toEqual([]);
});

test("it conceals nothing, and must go before the flag comes", () => {
  const content = {
    ...files({ "org/json/Parser": {}, "com/shop/Main": MAIN }),
    ...layers({ 11: { "com/shop/Extra": {} } }),
  };
  expect(validate(plainJar(content, "Main-Class: com.shop.Main")).findings).toMatchObject([
    {
      rule: "multi-release-missing",
      fix: expect.stringMatching(`^delete ${DESCRIPTOR}, .*; then add Multi-Release`),
    },
    { rule: "foreign-descriptor", consequence: expect.stringMatching(/^with Multi-Release: true/) },
    { rule: "new-public-class", severity: "error" },
  ]);
});
