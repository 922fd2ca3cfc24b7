// Serves the Maven or Gradle plugin for a whole build. The other side is ScriptProcess.java.
// Each line of standard input is a request in JSON. The answer is a line "\0read PATH" for each file that the verdict may
// depend on, the text that the command would print, and then "\0done VERDICT". Text from a jar cannot pass for such a line,
// because reports escape control characters. The first "\0done" says that the script has started.
import { readSync } from "node:fs";
import { runCommand, writeOutput } from "../../cli/process.js";
import { tuneForOneJar } from "../../cli/tune.js";
import { causeOf, Refusal } from "../../common/errors.js";
import { environmentFor } from "../../platform/local-repositories.js";
import { printable } from "../../reports/printable.js";
import { checkModule } from "./check-module.js";
import { ModuleSettings } from "./module-settings.js";
import { repairModule } from "./repair-module.js";
import type { Request, Verdict } from "./request.js";

const NEWLINE = 0x0a;

/** It may block, because a plugin sends nothing until it has its answer. */
function nextRequest(): Request | undefined {
  const chunks: Buffer[] = [];
  while (chunks.at(-1)?.at(-1) !== NEWLINE) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const length = readSync(0, chunk);
    if (length === 0) return undefined;
    chunks.push(chunk.subarray(0, length));
  }
  return JSON.parse(Buffer.concat(chunks).toString()) as Request;
}

async function answer(request: Request): Promise<Verdict> {
  const start = process.cwd();
  try {
    process.chdir(request.module);
    Object.assign(process.env, environmentFor(request));
    const module = await ModuleSettings.load(request);
    if (request.goal === "recognise")
      return request.archives.every(({ path }) => module.isApplication(path)) ? "application" : "passed";
    await writeOutput(
      module
        .files()
        .map((file) => `\0read ${file}\n`)
        .join(""),
    );
    return await (request.goal === "check" ? checkModule(request, module) : repairModule(request, module));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await writeOutput(`${printable(causeOf(error))}\n`);
    return "failed";
  } finally {
    // Windows cannot delete a directory that a process is in.
    process.chdir(start);
  }
}

runCommand("mrjar-check", async () => {
  tuneForOneJar(0);
  await writeOutput("\0done passed\n");
  for (let request = nextRequest(); request !== undefined; request = nextRequest()) {
    await writeOutput(`\0done ${await answer(request)}\n`);
  }
  return 0;
});
