import { mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { run, tempFolder } from "../support/index.js";
import { jdkTool } from "../support/jdk.js";

/** A fixed zone and language, no date from the build that runs the tests, and file names in UTF-8. */
export const ENV = { ...process.env, TZ: "Europe/Berlin", LC_ALL: "C.UTF-8", SOURCE_DATE_EPOCH: "" };

export const tool = (name, args, options) => run(jdkTool(name), args, { env: ENV, ...options });

const layer = (name) =>
  `package demo; public class Layer { public static String name() { return "${name}"; } public static void main(String[] args) {} }`;

const SOURCES = {
  "src/base/demo/Layer.java": layer("base"),
  "src/base/demo/Main.java":
    "package demo; public class Main { public static void main(String[] args) { System.out.print(Layer.name()); } }",
  "src/base/demo/impl/Job.java":
    "package demo.impl; public class Job implements Runnable { public void run() {} }",
  "src/base/module-info.java": `module demo.app {
    requires transitive java.logging; requires static java.sql; exports demo; exports demo.impl to java.sql, java.logging;
    opens demo.impl; uses java.lang.Runnable; provides java.lang.Runnable with demo.impl.Job; }`,
  "src/11/demo/Layer.java": layer("11"),
  "src/21/demo/Layer.java": layer("21"),
  "src/changed/demo/Layer.java": "package demo; public class Layer {}",
};

/** A folder with compiled classes: `base`, `v11`, `v21`, `changed` (another API), and `module` for the descriptor. */
export function compiledProject(files = {}) {
  const cwd = tempFolder({ ...SOURCES, ...files });
  for (const [name, release, output] of [
    ["base", 9, "base"],
    ["11", 11, "v11"],
    ["21", 21, "v21"],
    ["changed", 11, "changed"],
  ]) {
    const sources = Object.keys(SOURCES).filter((path) => path.startsWith(`src/${name}/`));
    expect(tool("javac", ["--release", String(release), "-d", output, ...sources], { cwd }).status).toBe(0);
  }
  mkdirSync(join(cwd, "module"), { recursive: true });
  renameSync(join(cwd, "base/module-info.class"), join(cwd, "module/module-info.class"));
  return cwd;
}
