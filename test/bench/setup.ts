import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { jdkTool } from "../support/jdk.js";

export const REPOSITORY = join(homedir(), ".m2", "repository");

export const work = mkdtempSync(join(tmpdir(), "mrjar-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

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

/** The path of a published jar, which Maven fetches if need be. */
export function published(coordinates) {
  const [group, artifact, version] = coordinates.split(":");
  const path = join(REPOSITORY, ...group.split("."), artifact, version, `${artifact}-${version}.jar`);
  if (!existsSync(path))
    execFileSync("mvn", ["-q", "dependency:get", `-Dartifact=${coordinates}`, "-Dtransitive=false"]);
  return path;
}
