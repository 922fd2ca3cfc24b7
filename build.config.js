// Bundles the two commands, the worker and the library into dist/, and writes the library's declarations.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const entries = {
  "mrjar-check": "src/cli/check/main.ts",
  mrjar: "src/cli/mrjar/main.ts",
  worker: "src/check/worker.ts",
  "deflate-worker": "src/jar/deflate-worker.ts",
  index: "src/index.ts",
};

await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, source]) => existsSync(source))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.15",
  packages: "external",
  logLevel: "warning",
});

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const options = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
}
