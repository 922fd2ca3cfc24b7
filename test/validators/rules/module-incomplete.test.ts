import { openJar } from "../../../src/index.js";
import { layers, moduleInfo, multiReleaseJar, plainJar, validate, versioned } from "../../support/index.js";

const running = (code, more = {}) => ({ members: [{ is: "public run()V", code, ...more }] });
const LOGS = ["invokestatic java/util/logging/Logger.getGlobal()Ljava/util/logging/Logger;"];
const LOADS = [
  "ldc demo/Codec",
  "ldc demo/A",
  "invokevirtual java/lang/Class.getClassLoader()Ljava/lang/ClassLoader;",
  "invokestatic java/util/ServiceLoader.load(Ljava/lang/Class;Ljava/lang/ClassLoader;)Ljava/util/ServiceLoader;",
];

const check = (classes, options, settings) =>
  validate(
    multiReleaseJar({ ...layers(classes), [versioned(9, "module-info.class")]: moduleInfo("demo", options) }),
    settings,
  ).findings.filter(({ rule }) => rule === "module-incomplete");
const withCode = (code, options) => check({ 8: { "demo/A": running(code), "demo/Codec": {} } }, options);

test("all uses of a module that is not read are one finding", () => {
  expect(check({ 8: { "demo/A": running(LOGS), "demo/B": running(LOGS) } })).toMatchObject([
    {
      severity: "error",
      message:
        "demo.A uses java.util.logging.Logger, but the descriptor does not require java.logging (1 more class needs that too)",
      javas: [{ from: 9 }],
      throws: "IllegalAccessError",
    },
  ]);
});

test.each(["java.logging", "static java.logging", "java.sql", "other.library"])(
  "requires %s reads java.logging, or may",
  (clause) => expect(withCode(LOGS, { requires: [clause] })).toEqual([]),
);

test("a module's own requires are not passed on", () => {
  expect(withCode(LOGS, { requires: ["java.rmi"] })).toHaveLength(1);
});

test("a module on the path tells what it passes on", () => {
  const beside = (requires) => {
    const library = plainJar({
      ...layers({ 8: { "other/Codec": {} } }),
      "module-info.class": moduleInfo("other", { requires, exports: ["other"] }),
    });
    const options = { requires: ["other"], uses: ["other/Codec"] };
    return check({ 8: { "demo/A": running(LOGS) } }, options, { modulePath: [openJar(library)] });
  };
  expect(beside(["java.logging"])).toMatchObject([{ subject: "requires java.logging" }]);
  expect(beside(["transitive java.sql"])).toEqual([]);
});

test("only the copies that a module loads are judged", () => {
  expect(check({ 8: { "demo/A": running(LOGS) }, 9: { "demo/A": running([]) } })).toEqual([]);
  expect(check({ 8: { "demo/A": running(LOGS) }, 17: { "demo/A": running([]) } })).toMatchObject([
    { javas: [{ from: 9, to: 16 }] },
  ]);
});

test("code that catches the error, or that nothing reaches, warns", () => {
  const guarded = running(LOGS, { catches: "java/lang/IllegalAccessError" });
  expect(check({ 8: { "demo/A": guarded } })).toMatchObject([{ severity: "warning" }]);
  expect(check({ 8: { "demo/A": { ...running(LOGS), flags: "" } } })).toMatchObject([
    { severity: "warning" },
  ]);
});

test("code that changes its own module is trusted", () => {
  expect(
    withCode([...LOGS, "invokevirtual java/lang/Module.addReads(Ljava/lang/Module;)Ljava/lang/Module;"]),
  ).toEqual([]);
  expect(
    withCode([...LOADS, "invokevirtual java/lang/Module.addUses(Ljava/lang/Class;)Ljava/lang/Module;"]),
  ).toEqual([]);
});

test("a service that is loaded needs a uses clause", () => {
  expect(withCode(LOADS)).toMatchObject([
    {
      severity: "error",
      fix: 'add "uses demo.Codec;" to module-info.java',
      throws: "ServiceConfigurationError",
    },
  ]);
  expect(withCode(LOADS, { uses: ["demo/Codec"] })).toEqual([]);
  expect(
    check({ 8: { "demo/A": running(LOADS, { catches: "java/util/ServiceConfigurationError" }) } }),
  ).toMatchObject([{ severity: "warning" }]);
});

test("a service in a clause must be visible", () => {
  expect(withCode([], { uses: ["java/sql/Driver"] })).toMatchObject([
    { fix: 'add "requires java.sql;" to module-info.java', throws: "ResolutionException" },
  ]);
  expect(withCode([], { uses: ["java/sql/Driver"], requires: ["static other"] })).toMatchObject([
    { javas: [{ from: 9, to: 24 }] },
  ]);
  expect(withCode([], { uses: ["other/Codec"], requires: ["static other"] })).toEqual([]);
  expect(withCode([], { uses: ["other/Codec"] })).toHaveLength(1);
  expect(withCode([], { uses: ["other/Codec"], requires: ["other"] })).toEqual([]);
});

test("the package list needs the packages that the module's code uses", () => {
  const classes = (code) => ({ 8: { "demo/A": running(code), "demo/extra/B": running(LOGS) } });
  expect(check(classes(["new demo/extra/B"]), { packages: ["demo"] })).toMatchObject([
    { subject: "package demo/extra", throws: "NoClassDefFoundError" },
  ]);
  expect(check(classes([]), { packages: ["demo"] })).toEqual([]);
});
