// npm run bench -- [--seconds N] [--node PATH] [PART…]. docs/performance.md has the method.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { applications } from "./applications.js";
import { features } from "./features.js";
import { limits, repository, scaling } from "./growth.js";
import { pack200 } from "./pack200.js";
import { checking, executable, writing } from "./peer.js";
import { plugins } from "./plugins.js";
import { scale } from "./scale.js";
import { check, mrjar, useTarball } from "./setup.js";
import { web } from "./web.js";

const PARTS = {
  checking,
  executable,
  writing,
  applications,
  features,
  repository,
  scaling,
  scale,
  limits,
  pack200,
  web,
  plugins,
};

const { values, positionals } = parseArgs({
  options: { seconds: { type: "string", default: "8" }, node: { type: "string" } },
  allowPositionals: true,
});
if (!(Number(values.seconds) >= 0) || positionals.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`usage: npm run bench -- [--seconds N] [--node PATH] [${Object.keys(PARTS).join(" | ")}]...`);
  process.exit(2);
}
if (values.node !== undefined) useTarball(values.node);
// The first run of each command saves its bytecode.
for (const [program, ...args] of [check("--version"), mrjar("--version")]) execFileSync(program, args);
const version = execFileSync(values.node ?? process.execPath, ["--version"], { encoding: "utf8" }).trim();
console.log(`Node ${version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const start = performance.now();
  await PARTS[name](Number(values.seconds));
  console.error(`${name} took ${Math.round((performance.now() - start) / 1000)} s\n`);
}
