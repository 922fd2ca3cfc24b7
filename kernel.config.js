// Compiles validators/classfile/kernel to WebAssembly, for build.config.js.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

const FOLDER = "validators/classfile/kernel";
// The kernel's own cells lie below its literal strings.
const OPTIONS = "-O3 --noAssert --runtime stub --use abort= --memoryBase 256";

/** AssemblyScript wants imports without a suffix and without `type`, and has its own machine. */
function readFile(name) {
  if (!name.startsWith(FOLDER)) return null;
  const source = readFileSync(name.replace(/\bmachine\.ts$/, "machine.assemblyscript"), "utf8");
  return source.replaceAll('.js";', '";').replace(/\btype (?=Int\b(?! =))/g, "");
}

/** Compiling takes seconds, and each run of the tests builds. */
function isUpToDate(target) {
  const sources = [...readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`), "kernel.config.js"];
  return existsSync(target) && sources.every((source) => statSync(source).ctimeMs < statSync(target).mtimeMs);
}

export async function buildKernel(target) {
  if (isUpToDate(target)) return;
  const { default: compiler } = await import("assemblyscript/asc");
  const { error, stderr } = await compiler.main(
    [`${FOLDER}/index.ts`, "--outFile", target, ...OPTIONS.split(" ")],
    {
      readFile,
      writeFile: (name, content) => writeFileSync(name, content),
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
}
