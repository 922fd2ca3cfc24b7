// Builds dist/: the library with its declarations, a bundle and a launcher for each command and worker, and the web page.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { COMMANDS, COMPACT, FOR_NODE, REPORT_TEMPLATE, selfContained, WORKERS } from "./bundle.js";
import { buildKernel } from "./kernel.js";
import { licences } from "./licences.js";
import { page, reportTemplate } from "./web.js";

/** Most runs need these, so they go into the commands' bundles. The others are loaded when they are used. */
const INLINED = ["java-class-tools", "chalk", "fastest-levenshtein", "@rgrove/parse-xml"];

const require = createRequire(import.meta.url);

/**
 * The library is one CommonJS file with an entry point for `import` and one for `require`, so that a program that uses both has
 * one class for each error. It is handed its `require`, because a bundle in ES module form has none for Node's modules.
 */
async function buildLibrary() {
  const script = await selfContained("src/index.ts");
  writeFileSync(
    "dist/library.cjs",
    `"use strict";
let library;
module.exports = (require) => (library ??= load({}, require));
function load(module, require) {
${script}
return module.exports;
}
`,
  );
  writeFileSync("dist/index.cjs", 'module.exports = require("./library.cjs")(require);\n');
  const names = Object.keys(require("../../dist/index.cjs")).join(", ");
  writeFileSync(
    "dist/index.js",
    `import { createRequire } from "node:module";
import load from "./library.cjs";
// Only Node's own modules are required, so any absolute path will do.
export const { ${names} } = load(createRequire(process.execPath));
`,
  );
}

function buildDeclarations() {
  const options = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), ...options], { stdio: "inherit" });
  // Both kinds of module can import CommonJS declarations.
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const entry of ["index.d.ts", "index.d.cts"])
    writeFileSync(`dist/${entry}`, 'export * from "./types/src/index.js";\n');
}

async function buildProgram(name, source) {
  const { dependencies } = require("../../package.json");
  const { outputFiles, metafile } = await build({
    ...FOR_NODE,
    entryPoints: [source],
    external: Object.keys(dependencies).filter((dependency) => !INLINED.includes(dependency)),
    define: { ...FOR_NODE.define, "import.meta.url": "__filename" },
    ...COMPACT,
    metafile: true,
    write: false,
  });
  writeFileSync(`dist/bundles/${name}.cjs`, outputFiles[0].contents);
  writeFileSync(`dist/bundles/${name}.LICENSES.txt`, licences(metafile));
  const launcher = {
    entryPoints: ["src/cli/launch.ts"],
    define: { BUNDLE: JSON.stringify(name), IS_WORKER: String(name in WORKERS) },
  };
  await build({ ...FOR_NODE, ...launcher, outfile: `dist/${name}.cjs` });
}

// The tests build without declarations and the page, and leave those of the last full build.
const withTypes = !process.argv.includes("--no-types");
rmSync(withTypes ? "dist" : "dist/bundles", { recursive: true, force: true });
mkdirSync("dist/bundles", { recursive: true });
await buildKernel();
await buildLibrary();
for (const [name, source] of Object.entries({ ...COMMANDS, ...WORKERS })) await buildProgram(name, source);
writeFileSync(REPORT_TEMPLATE, await reportTemplate());
if (withTypes) {
  writeFileSync("dist/mrjar-check.html", await page());
  buildDeclarations();
}
