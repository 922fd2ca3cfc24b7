import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { jdkTool } from "../support/jdk.js";

export const H2 = "com.h2database:h2:2.3.232";
export const KOTLIN = "org.jetbrains.kotlin:kotlin-compiler-embeddable:2.2.0";

export const REPOSITORY = join(homedir(), ".m2", "repository");

export const work = mkdtempSync(join(tmpdir(), "mrjar-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

/** The inputs that take long to make stay here from run to run. Delete it after changing how one is generated. */
const INPUTS = join(homedir(), ".cache", "mrjar-check-bench");

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
let [node, home] = [process.execPath, "."];

export const check = (...args) => [node, join(home, bin["mrjar-check"]), "--no-config", ...args];
export const mrjar = (...args) => [node, join(home, bin.mrjar), ...args];
export const jar = (...args) => [jdkTool("jar"), ...args];

/** From now on, this Node runs the commands, as a user installs them from the tarball. */
export function useTarball(otherNode) {
  const npm = (...args) => execFileSync("npm", [...args, "--silent"], { encoding: "utf8" }).trim();
  npm("install", "--prefix", work, join(work, npm("pack", "--pack-destination", work)));
  [node, home] = [otherNode, join(work, "node_modules/mrjar-check")];
}

export function saved(name, bytes) {
  writeFileSync(join(work, name), bytes);
  return join(work, name);
}

/** The path of a file or a folder, which `make` creates at the path that it is given unless an earlier run has. */
export function kept(name, make) {
  const path = join(INPUTS, name);
  if (existsSync(path)) return path;
  const partial = `${path}.${process.pid}`;
  mkdirSync(INPUTS, { recursive: true });
  make(partial);
  renameSync(partial, path);
  return path;
}

export const keptFile = (name, build) =>
  kept(name.replaceAll(/[^\w.]+/g, "-"), (path) => writeFileSync(path, build()));

export const jarsIn = (folder) =>
  readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));

let hasJavaSide = false;

/** Builds the plugins and the executable jar, once in a run. */
export function buildJavaSide() {
  // What Maven prints must not get into a table.
  if (!hasJavaSide) execFileSync(process.execPath, ["src/tools/jvm.js"], { stdio: ["ignore", 2, 2] });
  hasJavaSide = true;
}

/** The path of a published jar, which Maven fetches if need be. */
export function published(coordinates) {
  const [group, artifact, version] = coordinates.split(":");
  const path = join(REPOSITORY, ...group.split("."), artifact, version, `${artifact}-${version}.jar`);
  if (!existsSync(path))
    execFileSync("mvn", ["-q", "dependency:get", `-Dartifact=${coordinates}`, "-Dtransitive=false"]);
  return path;
}
