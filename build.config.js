// Builds dist/: the library with its declarations, the kernel, and a bundle and a launcher for each command and worker.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
import { buildKernel } from "./kernel.config.js";

const PROGRAMS = {
  "mrjar-check": "src/cli/check/main.ts",
  mrjar: "src/cli/mrjar/main.ts",
  worker: "src/check/worker.ts",
  "deflate-worker": "src/jar/deflate-worker.ts",
};
/** Nearly every run needs these, so they go into the bundles, with their licences. */
const INLINED = { "java-class-tools": "LICENSE", bytebuffer: "LICENSE", long: "LICENSE", chalk: "license" };

const shared = { bundle: true, platform: "node", target: "node20.15", logLevel: "warning" };

const withoutIdleModules = {
  name: "without-idle-modules",
  setup(plugin) {
    // A bundle is handed a `require`, and need not load Node's module loaders to make one.
    plugin.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: "handed" }));
    plugin.onLoad({ filter: /./, namespace: "handed" }, () => ({
      contents: "export const createRequire = () => require;",
    }));
  },
};

async function buildProgram(name, source) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const outfile = `dist/bundles/${name}.js`;
  await build({
    ...shared,
    entryPoints: [source],
    outfile,
    format: "cjs",
    external: Object.keys(dependencies).filter((dependency) => !(dependency in INLINED)),
    plugins: [withoutIdleModules],
    // This is the package's own build for browsers. Its build for Node prints a deprecation warning once it is bundled.
    alias: { bytebuffer: "bytebuffer/dist/bytebuffer.js" },
    define: { "import.meta.url": "launcherPath" },
    banner: { js: '(function (require, launcherPath) {\n"use strict";' },
    footer: { js: "})" },
  });
  writeBytecode(outfile);
  const launcher = { entryPoints: ["src/cli/launch.ts"], define: { BUNDLE: JSON.stringify(name) } };
  await build({ ...shared, ...launcher, outfile: `dist/${name}.cjs`, format: "cjs" });
}

/** For src/cli/launch.ts. V8 takes bytecode only under the flags that it was saved with. */
function writeBytecode(file) {
  setFlagsFromString("--no-lazy");
  const script = new Script(readFileSync(file, "utf8"), { filename: file });
  setFlagsFromString("--lazy");
  writeFileSync(`${file}.${process.version}-${process.platform}-${process.arch}`, script.createCachedData());
}

// The tests build without declarations, and leave those of the last full build.
const withTypes = !process.argv.includes("--no-types");
await buildKernel();
rmSync(withTypes ? "dist" : "dist/bundles", { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: ["src/index.ts"],
  outdir: "dist",
  format: "esm",
  splitting: true,
  packages: "external",
  banner: {
    js: 'import * as nodeModule from "node:module"; const require = nodeModule.createRequire(import.meta.url);',
  },
});
for (const [name, source] of Object.entries(PROGRAMS)) await buildProgram(name, source);
const licences = Object.entries(INLINED).map(
  ([name, file]) => `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`,
);
writeFileSync("dist/bundles/LICENSES", licences.join("\n"));

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const options = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...options], { stdio: "inherit" });
}
