// Bundles the two commands, the workers and the library into dist/, and writes the library's declarations.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";

// `npm install --global git+…` runs this in a clone, without the tools that it needs.
if (process.argv.includes("--install-tools") && !existsSync("node_modules/esbuild")) {
  execSync("npm ci --ignore-scripts --include=dev --global=false --dry-run=false", { stdio: "inherit" });
}
const { build } = await import("esbuild");

rmSync("dist", { recursive: true, force: true });
const shared = { outdir: "dist", bundle: true, platform: "node", target: "node20.15", packages: "external", logLevel: "warning" };
await build({ ...shared, entryPoints: ["src/index.ts"], format: "esm", splitting: true });
// Node starts one CommonJS file much sooner than a graph of ES modules.
await build({
  ...shared,
  entryPoints: {
    "mrjar-check": "src/cli/check/main.ts",
    mrjar: "src/cli/mrjar/main.ts",
    worker: "src/check/worker.ts",
    "deflate-worker": "src/jar/deflate-worker.ts",
  },
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
});

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const options = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
}
