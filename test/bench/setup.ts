import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { jdkTool } from "../support/jdk.js";

export const REPOSITORY = join(homedir(), ".m2", "repository");

export const work = mkdtempSync(join(tmpdir(), "mrjar-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
export const check = (...args) => [process.execPath, bin["mrjar-check"], "--no-config", ...args];
export const mrjar = (...args) => [process.execPath, bin.mrjar, ...args];
export const jar = (...args) => [jdkTool("jar"), ...args];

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
