import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { JAVA_ARCHIVE } from "../../containers/place.js";
import { causeOf, Refusal } from "../../errors.js";
import { jsonReport } from "../../reports/json.js";
import { painter } from "../../reports/paint.js";
import { printable } from "../../reports/printable.js";
import { exitCode, type RunReport } from "../../reports/report.js";
import { wantsColor, writeOutput } from "../process.js";
import type { Options } from "./options.js";

const BUILD_FILE = /^(pom\.xml|package\.json|(build|settings)\.gradle(\.kts)?)$/;

/** A line on standard error, so that standard output holds the report alone. */
export function remark(line: string): void {
  process.stderr.write(`mrjar-check: ${printable(line)}\n`);
}

/** `--output app.jar lib.jar` is an easy slip, and must not cost a jar. */
export function protectInputs(output: string, inputs: readonly unknown[]): void {
  const identity = (path: string): string | undefined => {
    try {
      const stats = statSync(path);
      return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
    } catch {
      return undefined;
    }
  };
  if (JAVA_ARCHIVE.test(output))
    throw new Refusal(`--output names the report, and ${output} is a jar's name`);
  if (BUILD_FILE.test(basename(output)))
    throw new Refusal(`--output would overwrite the build file ${output}`);
  const target = identity(output);
  if (target !== undefined && inputs.some((input) => typeof input === "string" && identity(input) === target))
    throw new Refusal(`--output would overwrite ${output} with the report; name another file`);
}

/** Unreadable inputs always go to standard error. Beside a text report on the same screen they stand only there. */
export async function deliver(report: RunReport, options: Options, strict: boolean): Promise<void> {
  for (const { path, reason } of report.unreadable) remark(`${path}: ${reason}`);
  const { output } = options;
  const toScreen = output === undefined || output === "-";
  const text = await render(report, options, strict, toScreen);
  if (toScreen) return void (await writeOutput(text));
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text);
  } catch (error) {
    throw new Refusal(`cannot write the report to ${output}: ${causeOf(error)}`);
  }
  if (exitCode(report, strict) === 1) remark(`the check failed; the report is in ${output}`);
}

async function render(
  report: RunReport,
  { format, verbose, color }: Options,
  strict: boolean,
  toScreen: boolean,
): Promise<string> {
  // GitHub finds a file by its path in the checkout, whichever directory the step runs in.
  const root = process.env.GITHUB_WORKSPACE || process.cwd();
  switch (format) {
    case "json":
      return jsonReport(report);
    case "sarif":
      return (await import("../../reports/sarif.js")).sarifReport(report, root);
    case "junit":
      return (await import("../../reports/junit.js")).junitReport(report, strict);
    case "github":
      return (await import("../../reports/github.js")).githubReport(report, { strict, root });
    case "text": {
      const { textReport } = await import("../../reports/text.js");
      const paint = await painter(color && toScreen && wantsColor("stdout"));
      return textReport(report, { paint, verbose, strict, omitUnreadable: toScreen });
    }
  }
}
