import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { checkApp } from "../support/apps.js";
import { plainJar, run, tempFolder } from "../support/index.js";
import { JAVAS, jdkTool } from "../support/jdk.js";

/** Compiles the sources together, and gives a function that makes a jar of the classes in one package. */
function compile(sources) {
  const cwd = tempFolder(sources);
  const { status } = run(jdkTool("javac"), ["--release", "8", ...Object.keys(sources)], { cwd });
  expect(status).toBe(0);
  return (folder, ...leftOut) => {
    const names = readdirSync(join(cwd, folder)).filter((name) => name.endsWith(".class"));
    const kept = names.filter((name) => !leftOut.includes(name)).map((name) => `${folder}/${name}`);
    return plainJar(Object.fromEntries(kept.map((path) => [path, readFileSync(join(cwd, path))])));
  };
}

async function expectAgreement(app, jars, error) {
  const cwd = tempFolder({ "app.jar": app, ...jars });
  const classPath = ["app.jar", ...Object.keys(jars)].join(delimiter);
  for (const java of JAVAS) {
    const { stderr } = run(jdkTool("java", java), ["-cp", classPath, "shop.Main"], { cwd });
    const { findings } = await checkApp(app, jars, { java });
    const errors = findings.filter(({ severity }) => severity === "error").map(({ throws }) => throws);
    expect([java, /java\.lang\.(\w+Error)/.exec(stderr)?.[1], errors[0]]).toEqual([java, error, error]);
  }
}

const main = (code) => ({
  "shop/Main.java": `package shop; public class Main { public static void main(String[] a) { ${code} } }`,
});

test.each([
  ["returns it as its superclass", "coin.Base never() { return new coin.Gone(); }", "NoClassDefFoundError"],
  ["catches it", "void never() { try { run(); } catch (coin.Gone e) {} }", "NoClassDefFoundError"],
  ["returns its subclass as it", "coin.Gone never(coin.Heir heir) { return heir; }", "NoClassDefFoundError"],
  ["returns it as an interface", "coin.Face never() { return new coin.Gone(); }", undefined],
  ["returns it as an Object", "Object never() { return new coin.Gone(); }", undefined],
])("a missing class, where a method that never runs %s", async (_, method, error) => {
  const jarOf = compile({
    ...main("till.Till.run();"),
    "till/Till.java": `package till; public class Till { public static void run() {} ${method} }`,
    "coin/Face.java": "package coin; public interface Face {}",
    "coin/Base.java": "package coin; public class Base extends RuntimeException {}",
    "coin/Gone.java": "package coin; public class Gone extends Base implements Face {}",
    "coin/Heir.java": "package coin; public class Heir extends Gone {}",
  });
  const jars = { "till.jar": jarOf("till"), "coin.jar": jarOf("coin", "Gone.class", "Heir.class") };
  await expectAgreement(jarOf("shop"), jars, error);
});

test.each([
  ["a method reference", "Runnable call = new till.Till()::ring; call.run();", "BootstrapMethodError"],
  ["a call", "new till.Till().ring();", undefined],
])("%s to a final method that has moved to a superclass which is not public", async (_, code, error) => {
  const RING = "public final void ring() {}";
  const before = compile({ ...main(code), "till/Till.java": `package till; public class Till { ${RING} }` });
  const after = compile({
    "till/Till.java": `package till; class Base { ${RING} } public class Till extends Base {}`,
  });
  await expectAgreement(before("shop"), { "till.jar": after("till") }, error);
});

test.each([
  ["class", "implements", "new Till()", undefined],
  ["interface", "extends", "new Till() {}", "BootstrapMethodError"],
])(
  "a method reference on a public %s to the default of a hidden interface",
  async (kind, inherits, made, error) => {
    const make = `public static Till make() { return ${made}; }`;
    const ring = `public ${kind === "class" ? "" : "default"} void ring() {}`;
    const before = compile({
      ...main("Runnable call = till.Till.make()::ring; call.run();"),
      "till/Till.java": `package till; public ${kind} Till { ${make} ${ring} }`,
    });
    const after = compile({
      "till/Till.java": `package till; interface Bell { default void ring() {} } public ${kind} Till ${inherits} Bell { ${make} }`,
    });
    await expectAgreement(before("shop"), { "till.jar": after("till") }, error);
  },
);
