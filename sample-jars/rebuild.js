// Rebuilds the sample jars from src/: node sample-jars/rebuild.js
// It needs a built checkout, and javac 11 or later on the PATH.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const here = dirname(fileURLToPath(import.meta.url));
const work = mkdtempSync(join(tmpdir(), "sample-jars-"));

function compile(layer, release) {
  const folder = join(here, "src", layer, "com", "acme");
  const sources = readdirSync(folder).map((name) => join(folder, name));
  const options = [
    "--release",
    release,
    "-Xlint:-options",
    "-cp",
    join(work, "base"),
    "-d",
    join(work, layer),
  ];
  execFileSync("javac", [...options, ...sources], { stdio: "inherit" });
  return join(work, layer);
}

try {
  const base = compile("base", "8");
  for (const name of ["sound", "warning", "invalid"]) {
    const options = [
      "--create",
      "--no-validate",
      "--date",
      "2026-01-01T00:00:00Z",
      "--main-class",
      "com.acme.Main",
    ];
    const contents = ["-C", base, ".", "--release", "11", "-C", compile(`java11-${name}`, "11"), "."];
    const mrjar = join(here, "..", "dist", "mrjar.cjs");
    execFileSync(process.execPath, [mrjar, ...options, "--file", join(here, `${name}.jar`), ...contents], {
      stdio: "inherit",
    });
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
