import { buffer } from "node:stream/consumers";
import { type Log, readLog } from "../../../validators/trace/log.js";
import { plural } from "../../../validators/wording.js";
import { checkAll } from "../../check/check-all.js";
import { holdsApplication, isFolder } from "../../check/folders.js";
import { plainJarAt } from "../../check/roles.js";
import type { CheckSettings, Input } from "../../check/settings.js";
import { withOptions } from "../../check/with-options.js";
import { causeOf, Refusal } from "../../common/errors.js";
import { decodeLoosely } from "../../common/text.js";
import { readBytes } from "../../platform/text-file.js";
import { standardInput } from "../../platform/standard-input.js";
import { jsonReport } from "../../reports/json.js";
import { markdownTable } from "../../reports/markdown.js";
import type { Paint } from "../../reports/paint.js";
import { printable } from "../../reports/printable.js";
import { runReport, type Unreadable } from "../../reports/report.js";
import { rowsOf, spellLogged, spellNoError, type Traced, tracedIn, verdictOn } from "../../trace/rows.js";
import { progress } from "../progress.js";
import type { Options } from "./options.js";
import { paintFor, remark, writeReport } from "./output.js";

/** Runs `--trace`, and gives its exit code. */
export async function showTrace(
  file: string,
  given: readonly (Input | Unreadable)[],
  settings: CheckSettings,
  options: Options,
): Promise<number> {
  const name = file === "-" ? "standard input" : file;
  const log = await logIn(file, name);
  if (log.errors.length === 0) throw new Refusal(spellNoError(name, log));

  const { inputs, classPath } = await asPrograms(given, settings);
  const outcomes = await progress.during(
    checkAll(
      inputs,
      { ...settings, app: settings.app ?? true, classPath, trace: log },
      { jobs: options.jobs, onProgress: () => {} },
    ),
  );
  const { jars, unreadable } = runReport(outcomes);
  for (const { path, reason } of unreadable) remark(`${path}: ${reason}`);
  const errors = tracedIn(jars);
  if (errors.length === 0 && unreadable.length === 0) throw new Refusal(spellNoError(name, log));
  if (log.leftOut > 0)
    remark(`${name} holds ${plural(log.leftOut, "further error")}; cut it down to have those explained`);

  const paint = await paintFor(options);
  const parts = errors.map((one) => (options.format === "markdown" ? asMarkdown(one) : asText(one, paint)));
  await writeReport(
    options.format === "json" ? jsonReport({ version: 1, errors, unreadable }) : parts.join("\n"),
    options,
  );
  return unreadable.length > 0 ? 2 : errors.some(({ found }) => found) ? 1 : 0;
}

/** A log may hold any bytes beside the stack trace, so none is refused. */
async function logIn(file: string, name: string): Promise<Log> {
  try {
    return readLog(
      decodeLoosely(file === "-" ? await buffer(standardInput()) : readBytes(file, `the log ${name}`)),
    );
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`cannot read the log in ${name}: ${causeOf(error)}`);
  }
}

/** A stack trace comes from one JVM, so the plain jars and folders of classes among the inputs are one class path. */
async function asPrograms(
  given: readonly (Input | Unreadable)[],
  { app, classPath, limits }: CheckSettings,
): Promise<{ inputs: readonly (Input | Unreadable)[]; classPath: CheckSettings["classPath"] }> {
  if (app === false || given.length < 2) return { inputs: given, classPath };
  const paths: string[] = [];
  for (const input of given) {
    if ("reason" in input || input.path === "-") return { inputs: given, classPath };
    const { location = input.path } = input;
    const path = typeof location === "string" ? location : decodeLoosely(location);
    const isPlain = isFolder(path)
      ? !holdsApplication(path)
      : await withOptions({ limits }, path, ({ file }) =>
          Promise.resolve(file && plainJarAt(file).length > 0),
        );
    if (!isPlain) return { inputs: given, classPath };
    paths.push(path);
  }
  return { inputs: given.slice(0, 1), classPath: [...paths.slice(1), ...(classPath ?? [])] };
}

function asText(traced: Traced, paint: Paint): string {
  const rows = rowsOf(traced);
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return [
    `${paint(printable(spellLogged(traced)), "bold")} ${paint(`(line ${traced.line})`, "dim")}`,
    `  ${paint(printable(verdictOn(traced)), traced.found ? "red" : "green")}`,
    ...rows.map(([label, text]) => `  ${paint(`${label}:`.padEnd(width), "dim")}${printable(text)}`),
    "",
  ].join("\n");
}

function asMarkdown(traced: Traced): string {
  const rows = [["answer", verdictOn(traced)], ...rowsOf(traced)];
  return `${markdownTable([`line ${traced.line}`, spellLogged(traced)], rows)}\n`;
}
