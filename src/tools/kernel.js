// Compiles validators/classfile/kernel to WebAssembly, for src/tools/build.js.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const FOLDER = "validators/classfile/kernel";
const TARGET = `${FOLDER}/compiled.js`;
// Address 0 must hold 0, so the literal strings start above it.
const OPTIONS = "-O3 --noAssert --runtime stub --use abort= --memoryBase 16";
/** The files outside the folder that the kernel imports. */
const SHARED = ["access.ts", "tags.ts", "code/opcodes.ts"];
const LARGEST_INLINED = 50;

/** AssemblyScript wants imports without a suffix and without `type`, and has its own machine. */
function readFile(name) {
  if (!name.startsWith(dirname(FOLDER))) return null;
  const source = readFileSync(name.replace(/\bmachine\.ts$/, "machine.assemblyscript"), "utf8");
  return source.replaceAll('.js";', '";').replace(/\btype (?=(\{ )?Int\b(?! =))/g, "");
}

/** Compiling takes seconds, and each run of the tests builds. */
function isUpToDate() {
  const own = readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`);
  const sources = [
    ...own.filter((path) => path !== TARGET),
    ...SHARED.map((name) => `${FOLDER}/../${name}`),
    "src/tools/kernel.js",
  ];
  return existsSync(TARGET) && sources.every((source) => statSync(source).ctimeMs < statSync(TARGET).mtimeMs);
}

/** The compiler leaves calls of small functions that hold a loop or a call, and Node 20 inlines none. */
function withInlining(binaryen, binary) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(
    binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt | binaryen.Features.SignExt,
  );
  binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
  module.runPasses(["inlining-optimizing"]);
  if (!module.validate()) throw new Error("the optimized kernel is not valid");
  return module.emitBinary();
}

export async function buildKernel() {
  if (isUpToDate()) return;
  const { default: compiler } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  let binary;
  const { error, stderr } = await compiler.main(
    [`${FOLDER}/index.ts`, "--outFile", "kernel.wasm", ...OPTIONS.split(" ")],
    {
      readFile,
      writeFile: (_, content) => void (binary = content),
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  // As a module, it goes into every bundle, and no file has to be found at run time.
  writeFileSync(
    TARGET,
    `export const compiledKernel = new Uint8Array([${withInlining(binaryen, binary)}]);\n`,
  );
}
