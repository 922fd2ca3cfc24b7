import { readFileSync } from "node:fs";
import { join } from "node:path";
import { multiReleaseJar, run, tempFolder, validate, versioned } from "../support/index.js";
import { jdkTool } from "../support/jdk.js";

const BASE = "class Base { void f() {} }";
const sub = (clause) => `class Sub ${clause} { Sub(int x) {} }`;

/** The classes of a program, by their paths in a jar. */
function compiled(source, release, ...names) {
  const cwd = tempFolder({ "Main.java": source });
  expect(run(jdkTool("javac"), ["--release", `${release}`, "Main.java"], { cwd }).status).toBe(0);
  const pathOf = (file) => (release === 8 ? file : versioned(release, file));
  return Object.fromEntries(
    names.map((name) => [pathOf(`${name}.class`), readFileSync(join(cwd, `${name}.class`))]),
  );
}

const main = (code) =>
  `public class Main { public static void main(String[] a) { int x = a.length; ${code} } }`;

test.each([
  [
    "a switch of neighbours",
    "Base b = new Sub(1); switch (x) { case 1: case 2: case 3: b.f(); }",
    "VerifyError",
  ],
  ["a sparse switch", "Base b = new Sub(1); switch (x) { case 1: case 900: b.f(); }", "VerifyError"],
  [
    "a handler",
    "Base b = new Sub(1); try { x /= x; return; } catch (RuntimeException e) { b.f(); }",
    "VerifyError",
  ],
  [
    "a store inside a try",
    "Base b = null; try { x++; b = new Sub(1); x /= x; return; } catch (RuntimeException e) { b.f(); }",
    "VerifyError",
  ],
  ["a branch before the constructor", "Base b = new Sub(x > 0 ? 1 : 2); b.f();", "VerifyError"],
  ["a method reference", "java.util.function.Consumer<Sub> c = Base::f;", "BootstrapMethodError"],
  [
    "no use as the supertype",
    "Sub s = new Sub(x > 0 ? 1 : 2); try { x /= x; } catch (RuntimeException e) {}",
    undefined,
  ],
])("a class that loses its superclass, with %s", (_, code, error) => {
  const jar = multiReleaseJar({
    ...compiled(`${main(code)} ${BASE} ${sub("extends Base")}`, 8, "Main", "Base", "Sub"),
    ...compiled(sub(""), 21, "Sub"),
  });
  const cwd = tempFolder({ "a.jar": jar });
  const thrown = /java\.lang\.(\w+Error)/.exec(
    run(jdkTool("java"), ["-cp", "a.jar", "Main"], { cwd }).stderr,
  )?.[1];
  const found = validate(jar).findings.filter(({ subject }) => subject === "Sub as Base");
  expect([thrown, found[0]?.consequence.split(" ")[0]]).toEqual([error, error]);
});

test("generated code with thousands of handlers, locals and branches is within the limits", () => {
  const times = (count, make) => Array.from({ length: count }, (_, number) => make(number)).join(" ");
  const guards = times(3000, () => "try { g(); } catch (NoSuchMethodError e) {}");
  const branches = `${times(2000, (n) => `String s${n} = s;`)} ${times(2000, () => "if (s == null) s0 = s;")}`;
  const methods = times(
    5,
    (n) => `static void f${n}() { ${guards} } static void h${n}(String s) { ${branches} }`,
  );
  const jar = multiReleaseJar(compiled(`class Main { static void g() {} ${methods} }`, 11, "Main"));
  expect(validate(jar).status).toBe("valid");
});
