import { isatty } from "node:tty";
import { Refusal } from "../../errors.js";
import { buildJar, type BuildRequest } from "../../jar/build.js";
import { fixedDate } from "../../jar/date.js";
import { InvalidJarError } from "../../jar/invalid-jar-error.js";
import type { NewItem } from "../../jar/items.js";
import type { JarReport } from "../../reports/report.js";
import type { EntryHeader } from "../../zip/write/headers.js";
import { parseCount } from "../../config/values.js";
import { Progress } from "../progress.js";
import type { CommandLine } from "./arguments.js";
import { EntryLog } from "./entry-log.js";
import { printFindings } from "./findings.js";
import { asText, complain, printLines } from "./messages.js";
import { optionValue, policyOf } from "./settings.js";
import { isStandardOutput, isStream, receive, send, withScratchJar } from "./streams.js";

type Job = Omit<BuildRequest, "target" | "name">;

const SILENT_WAIT_MILLISECONDS = 5000;

/** Creates or updates. What `-v` says is held back until the jar is in place. */
export async function write(line: CommandLine): Promise<number> {
  const file = line.given.get("file");
  const verbose = line.given.has("verbose");
  const job = await jobOf(line);
  const strict = job.policy?.settings.strict === true;
  const progress = new Progress();
  const log = new EntryLog(job.update);
  const listeners = {
    onProgress: (text: string) => progress.show(text),
    onWaiting: waitingNotice(file),
    onIgnored: (item: NewItem) => log.ignored(item),
    onEntry: verbose ? (item: NewItem, header: EntryHeader) => log.written(item, header) : undefined,
  };
  try {
    const report = await buildAt(file, { ...job, ...listeners }).finally(() => progress.clear());
    if (verbose && isStandardOutput(file)) process.stderr.write(asText(log.lines()));
    else if (verbose) await printLines(log.lines());
    if (job.update) log.warnOfIgnoredManifest();
    if (report !== undefined) await printFindings(report, strict, verbose);
    return 0;
  } catch (error) {
    if (!(error instanceof InvalidJarError)) throw error;
    await printFindings(error.report, strict, verbose);
    log.warnOfIgnoredManifest();
    complain(`${error.report.path} was not ${job.update ? "changed" : "written"}`);
    return 1;
  }
}

/** Said once, also into a log, so that a long wait does not look like a hang. */
function waitingNotice(file: string | undefined): () => void {
  let due = Date.now() + SILENT_WAIT_MILLISECONDS;
  return () => {
    if (Date.now() < due) return;
    due = Infinity;
    complain(`waiting for another mrjar to finish ${file}`);
  };
}

async function jobOf(line: CommandLine): Promise<Job> {
  const { mode, given, operands } = line;
  return {
    update: mode === "update",
    inputs: operands,
    manifest: given.get("manifest"),
    noManifest: given.has("no-manifest"),
    mainClass: given.get("main-class"),
    moduleVersion: given.get("module-version"),
    compress: !given.has("no-compress"),
    date: fixedDate(given.get("date")),
    jobs: optionValue(line, "jobs", parseCount),
    policy: given.has("no-validate") ? undefined : await policyOf(line),
  };
}

async function buildAt(file: string | undefined, job: Job): Promise<JarReport | undefined> {
  if (file !== undefined && !isStream(file)) return buildJar({ ...job, target: file, name: file });
  if (job.update && file !== undefined) throw new Refusal(`cannot update ${file}: it is not a regular file`);
  if (isStandardOutput(file) && isatty(1))
    throw new Refusal("a jar is not for a terminal: name it with -f, or redirect standard output");
  return withScratchJar(async (target) => {
    if (job.update) await receive(undefined, target);
    const outputDescriptor = isStandardOutput(file) ? 1 : undefined;
    const report = await buildJar({
      ...job,
      target,
      name: file ?? (job.update ? "the jar from standard input" : "the jar for standard output"),
      outputDescriptor,
    });
    await send(target, file);
    return report;
  });
}
