// Makes bundles for Node that need no other file: the library, and the commands as they run where nothing is installed.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { licences } from "./licences.js";
import { ROOT } from "./root.js";
import { reportTemplate } from "./web.js";

export const COMMANDS = { "mrjar-check": "src/cli/check/main.ts", mrjar: "src/cli/mrjar/main.ts" };
export const WORKERS = {
  worker: "src/check/worker.ts",
  "deflate-worker": "src/jar/deflate-worker.ts",
  "bzip2-worker": "src/containers/codecs/bzip2-worker.ts",
};

/** The options of every bundle for Node. */
export const FOR_NODE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  target: "node20.15",
  format: "cjs",
  // The CommonJS build of jsonc-parser hides its requires from bundlers.
  mainFields: ["module", "main"],
  // The build for Node calls the deprecated `new Buffer()`, and looks for a native add-on.
  alias: { bytebuffer: "bytebuffer/dist/bytebuffer.js" },
  // Code that is run as a script cannot import.
  supported: { "dynamic-import": false },
  // As it loads, @exodus/bytes makes decoders that need ICU, unless it finds no TextDecoder. It does as well without.
  define: { "globalThis.TextDecoder": "undefined" },
  logLevel: "warning",
};

/** Without the comments of the dependencies a script is ASCII, which V8 holds in half the memory and need not decode. */
export const COMPACT = { minifyWhitespace: true, lineLimit: 200 };

const JDK_INDEX = "src/platform/jdk-api.bin";
export const REPORT_TEMPLATE = "dist/report-template.html";
const workerFile = (name) => `dist/${name}.cjs`;
const rulePages = () => readdirSync(join(ROOT, "docs/rules")).map((page) => `docs/rules/${page}`);

/** What each entry point asks of `readAsset` and `startWorker` (src/platform/package.ts). */
export const ASSETS = {
  "src/index.ts": () => [JDK_INDEX, workerFile("deflate-worker"), workerFile("bzip2-worker")],
  [COMMANDS["mrjar-check"]]: () => [JDK_INDEX, workerFile("worker"), REPORT_TEMPLATE, ...rulePages()],
  [COMMANDS.mrjar]: () => [JDK_INDEX, workerFile("deflate-worker"), workerFile("bzip2-worker")],
  [WORKERS.worker]: () => [JDK_INDEX],
  [WORKERS["deflate-worker"]]: () => [],
  [WORKERS["bzip2-worker"]]: () => [],
};

export async function contentOf(asset) {
  if (asset === REPORT_TEMPLATE) return Buffer.from(await reportTemplate());
  const worker = Object.keys(WORKERS).find((name) => workerFile(name) === asset);
  return worker ? Buffer.from(await selfContained(WORKERS[worker])) : readFileSync(join(ROOT, asset));
}

/** The text of a CommonJS script that holds its dependencies, their licences and its assets, and requires only Node's modules. */
export async function selfContained(entry, assets = ASSETS[entry]()) {
  const files = {};
  for (const asset of assets) files[asset] = (await contentOf(asset)).toString("base64");
  return withDependencies(entry, { EMBEDDED_FILES: JSON.stringify(files), "import.meta.url": '""' });
}

/** The text of a CommonJS script that holds its dependencies and their licences. */
export async function withDependencies(entry, define) {
  const { outputFiles, metafile } = await build({
    ...FOR_NODE,
    entryPoints: [entry],
    define: { ...FOR_NODE.define, ...define },
    metafile: true,
    write: false,
  });
  return `${outputFiles[0].text}${licences(metafile)}`;
}
