import { DISABLED_METHODS } from "../../../validators/facts/jdk-disabled.js";
import { checkApp, library, MAIN } from "../../support/apps.js";
import { assemble } from "../../support/assembler.js";
import { classFile, plainJar, validate } from "../../support/index.js";

const STOP = "aconst_null, invokevirtual java/lang/Thread.stop()V";
const app = (code, others = {}) =>
  plainJar(
    { "shop/Main.class": assemble("shop/Main", { [MAIN]: code }), ...others },
    "Main-Class: shop.Main",
  );
const found = async (jar, java, jars = {}) =>
  (await checkApp(jar, jars, { java })).findings.map(({ severity, rule }) => `${severity} ${rule}`);
const ERROR = ["error jdk-api-disabled"];
const WARNING = ["warning jdk-api-disabled"];

test("a call that always throws is an error on a named Java", async () => {
  expect((await checkApp(app(`${STOP}, return`), {}, { java: 21 })).findings).toMatchObject([
    {
      rule: "jdk-api-disabled",
      severity: "error",
      subject: "java/lang/Thread.stop:()V",
      message: "app.jar: shop.Main calls void java.lang.Thread.stop(), which always throws from Java 20 on",
      consequence: "UnsupportedOperationException on Java 21 when that code runs",
      fix: "interrupt the thread, and let it end by itself",
      via: ["shop.Main.main"],
    },
  ]);
});

test.each([
  [19, []],
  [20, ERROR],
  [26, ["error jdk-api-removed"]],
  [undefined, [...WARNING, "warning jdk-api-removed"]],
])("Thread.stop on Java %s", async (java, expected) => {
  expect(await found(app(`${STOP}, return`), java)).toEqual(expected);
});

test.each(DISABLED_METHODS)("a library's call of $owner.$key fails from Java $since on", (method) => {
  const call = `invokestatic ${method.owner}.${method.key.replace(":", "")}`;
  const jar = library({ "demo/A": { members: [{ is: "public run()V", code: [call] }] } });
  expect(validate(jar).findings.find(({ rule }) => rule === "jdk-api-disabled")).toMatchObject({
    severity: "warning",
    throws: method.throws,
    javas: [{ from: method.since }],
    condition: "caller",
  });
});

test.each([
  ["java/lang/Thread", ERROR],
  ["java/lang/Object", []],
])("stop() of a class that extends %s", async (superName, expected) => {
  const members = superName === "java/lang/Object" ? ["public stop()V"] : [];
  const worker = { "shop/Worker.class": classFile("shop/Worker", { superName, members }) };
  const jar = app("aconst_null, invokevirtual shop/Worker.stop()V, return", worker);
  expect(await found(jar, 21)).toEqual(expected);
});

test("a library's thread may stop itself", () => {
  const run = { is: "public run()V", code: ["invokevirtual demo/Worker.stop()V"] };
  const jar = library({ "demo/Worker": { superName: "java/lang/Thread", members: [run] } });
  expect(validate(jar, { java: 21 }).findings).toMatchObject([
    { rule: "jdk-api-disabled", severity: "error" },
  ]);
});

test("a call on a branch is an error in own code, and a warning in a library", async () => {
  const sometimes = `aload 0, ifnull end, ${STOP}, end:, return`;
  const calling = (code) =>
    found(app("aload 0, invokestatic lib/Pool.end(Ljava/lang/Object;)V, return"), 21, {
      "lib.jar": plainJar({
        "lib/Pool.class": assemble("lib/Pool", { "public static end(Ljava/lang/Object;)V": code }),
      }),
    });
  expect(await found(app(sometimes), 21)).toEqual(ERROR);
  expect(await calling(sometimes)).toEqual(WARNING);
  expect(await calling(`${STOP}, return`)).toEqual(ERROR);
});

test("setSecurityManager accepts null up to Java 23, and the fix names the option that long", async () => {
  const setting = (value) =>
    app(`${value}, invokestatic java/lang/System.setSecurityManager(Ljava/lang/SecurityManager;)V, return`);
  const fixOn = async (java) => (await checkApp(setting("aload 0"), {}, { java })).findings[0].fix;
  expect(await found(setting("aconst_null"), 21)).toEqual([]);
  expect(await found(setting("aconst_null"), 24)).toEqual(ERROR);
  expect(await fixOn(21)).toContain("-Djava.security.manager=allow, which works from Java 12 to 23");
  expect(await fixOn(25)).toBe("do without a security manager");
});

describe("a handler", () => {
  const tried = (code, type, handler) => `a:, ${code}, b:, return, c:, ${handler}, catch a b c ${type}`;
  const throwing = (type) => `new ${type}, athrow`;

  test.each([
    ["java/lang/UnsupportedOperationException", "return", []],
    ["java/lang/Exception", "return", []],
    ["java/lang/SecurityException", "return", ERROR],
    ["java/lang/Exception", throwing("java/lang/IllegalStateException"), ERROR],
    ["java/lang/ExceptionInInitializerError", "return", WARNING],
  ])("for %s that does %s", async (type, handler, expected) => {
    expect(await found(app(tried(STOP, type, handler)), 21)).toEqual(expected);
  });

  test("does not see what an earlier clause of its statement throws again", async () => {
    const code = `${tried(STOP, "java/lang/RuntimeException", "athrow")}, d:, return, catch a b d java/lang/Exception`;
    expect(await found(app(code), 21)).toEqual(ERROR);
  });

  test.each([
    ["return", WARNING],
    ["athrow", ERROR],
  ])("may wrap the exception for a caller whose handler does %s", async (handler, expected) => {
    const stopper = assemble("shop/Stopper", {
      "public static run()V": tried(STOP, "java/lang/Exception", throwing("java/io/IOException")),
    });
    const main = tried("invokestatic shop/Stopper.run()V", "java/io/IOException", handler);
    expect(await found(app(main, { "shop/Stopper.class": stopper }), 21)).toEqual(expected);
  });
});

describe("a script engine", () => {
  const asking = (name, then = "pop") =>
    app(
      `aload 0, string ${name}, invokevirtual javax/script/ScriptEngineManager.getEngineByName(Ljava/lang/String;)Ljavax/script/ScriptEngine;, ${then}, end:, return`,
    );
  const engine = (name) => ({
    "engine.jar": library(
      {
        "engine/Factory": {
          interfaces: ["javax/script/ScriptEngineFactory"],
          members: ["public <init>()V", { is: "static names()V", code: [`string ${name}`] }],
        },
      },
      { "META-INF/services/javax.script.ScriptEngineFactory": "engine.Factory" },
    ),
  });

  test.each([
    ["for JavaScript is there on Java 11", asking("js"), 11, {}, []],
    ["for JavaScript is gone on Java 17", asking("js"), 17, {}, ERROR],
    ["that the code tests for is a warning", asking("js", "ifnull end"), 17, {}, WARNING],
    ["may come from a library", asking("js"), 17, engine("js"), []],
    ["for another language is no help", asking("js"), 17, engine("groovy"), ERROR],
    ["that the JDK never had is not judged", asking("groovy"), 17, {}, []],
  ])("%s", async (_, jar, java, jars, expected) => {
    expect((await found(jar, java, jars)).filter((one) => one.includes("jdk-api"))).toEqual(expected);
  });
});

test.each([
  ["class java/lang/reflect/Field, string modifiers", 11, []],
  ["class java/lang/reflect/Field, string modifiers", 12, ERROR],
  ["class java/lang/String, string value", 17, []],
])("getDeclaredField of %s on Java %i", async (given, java, expected) => {
  const lookUp = "java/lang/Class.getDeclaredField(Ljava/lang/String;)Ljava/lang/reflect/Field;";
  expect(await found(app(`${given}, invokevirtual ${lookUp}, return`), java)).toEqual(expected);
});

test.each([
  ["sun.misc.BASE64Encoder", 8, []],
  ["sun.misc.BASE64Encoder", 11, ERROR],
  ["sun.security.x509.X500Name", 17, []],
])("Class.forName of %s on Java %i", async (name, java, expected) => {
  const code = `string ${name}, invokestatic java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;, return`;
  expect(await found(app(code), java)).toEqual(expected);
});
