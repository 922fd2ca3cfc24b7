import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  MANIFEST,
  manifest,
  moduleInfo,
  mrjar,
  run,
  tempFolder,
  versioned,
  zipFile,
} from "../support/index.js";
import { jdkTool } from "../support/jdk.js";
import { signed } from "../support/signing.js";

const layer = (name) => `package shop; public class Layer { static String name() { return "${name}"; } }`;
const sources = tempFolder({
  "8/Layer.java": layer("base"),
  "8/Main.java":
    "package shop; public class Main { public static void main(String[] args) { System.out.print(Layer.name()); } }",
  "11/Layer.java": layer("11"),
});
run(jdkTool("javac"), ["--release", "8", "-d", "8", "8/Layer.java", "8/Main.java"], { cwd: sources });
run(jdkTool("javac"), ["--release", "11", "-d", "11", "11/Layer.java"], { cwd: sources });

const compiled = (path) => readFileSync(join(sources, path));
const BASE = {
  "shop/Main.class": compiled("8/shop/Main.class"),
  "shop/Layer.class": compiled("8/shop/Layer.class"),
};
const LAYER = { [versioned(11, "shop/Layer.class")]: compiled("11/shop/Layer.class") };
const HEADERS = ["Main-Class: shop.Main", "Multi-Release: true"];
const SOUND = { [MANIFEST]: manifest(...HEADERS), ...BASE, ...LAYER };
const FOREIGN = { [versioned(9, "module-info.class")]: moduleInfo("org.json", { exports: ["org/json"] }) };
const overrunning = ([name, content]) => ({
  name,
  content,
  central: { extra: Buffer.from("feca0900", "hex") },
});

const CLASS_PATH = ["-jar", "app.jar"];
const MODULE_PATH = ["--module-path", "app.jar", "--module", "app/shop.Main"];

test.each([
  ["a missing flag", { ...SOUND, [MANIFEST]: manifest(HEADERS[0]) }, CLASS_PATH],
  ["a bundled descriptor", { ...SOUND, ...FOREIGN }, MODULE_PATH],
  [
    "half-done shading",
    {
      [MANIFEST]: SOUND[MANIFEST],
      ...BASE,
      [versioned(11, "old/Layer.class")]: compiled("11/shop/Layer.class"),
    },
    CLASS_PATH,
  ],
  ["a library's signature", { ...signed({ "lib.txt": "text" }), ...SOUND }, CLASS_PATH],
  ["faulty zip headers", Object.entries(SOUND).map(overrunning), CLASS_PATH],
])("a jar with %s runs its versioned class only once it is repaired", (_, files, args) => {
  const cwd = tempFolder({ "app.jar": zipFile(files) });
  const output = () => run(jdkTool("java"), ["-XX:TieredStopAtLevel=1", ...args], { cwd }).stdout;
  expect(output()).not.toBe("11");
  expect(mrjar(["--repair", "--strict", "-f", "app.jar"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(output()).toBe("11");
});
