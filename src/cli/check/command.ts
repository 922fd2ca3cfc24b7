import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { checkAll } from "../../check/check-all.js";
import type { CheckSettings } from "../../check/settings.js";
import { causeOf, Refusal } from "../../errors.js";
import { DEFAULT_LIMITS } from "../../limits.js";
import { packageVersion } from "../../platform/package.js";
import { jsonReport } from "../../reports/json.js";
import { printable } from "../../reports/printable.js";
import { exitCode, type RunReport, runReport } from "../../reports/report.js";
import { wantsColor, writeOutput } from "../process.js";
import { Progress } from "../progress.js";
import { explanation } from "./explain.js";
import { helpText } from "./help.js";
import { expandPaths } from "./inputs.js";
import { type Options, parseOptions } from "./options.js";

/** Runs `mrjar-check`, and gives its exit code. */
export async function check(args: string[]): Promise<number> {
  const options = parseOptions(args);
  const answer = information(options);
  if (answer !== undefined) {
    await writeOutput(answer);
    return 0;
  }
  if (options.paths.length === 0)
    throw new Refusal("nothing to check: name a jar or a directory, or see --help");

  const inputs = expandPaths(options.paths);
  if (options.output !== undefined)
    protectInputs(options.output, [...inputs.map(({ path }) => path), options.previous]);
  const progress = new Progress();
  const outcomes = await checkAll(inputs, settingsOf(options), {
    jobs: options.jobs,
    onProgress: (done) => progress.show(`Checked ${done} of ${inputs.length} files`),
  }).finally(() => progress.clear());

  const report = runReport(outcomes);
  await deliver(report, options);
  return exitCode(report, options.strict);
}

function information({ help, version, explain }: Options): string | undefined {
  if (help) return helpText();
  if (version) return `${packageVersion()}\n`;
  return explain === undefined ? undefined : explanation(explain);
}

function settingsOf({
  minJava,
  expectReleases,
  expectModule,
  previous,
  layers,
  limits,
}: Options): CheckSettings {
  return {
    minJava,
    expectReleases,
    expectModule,
    previous,
    layers,
    limits: { ...DEFAULT_LIMITS, ...limits },
  };
}

/** `--output app.jar lib.jar` is an easy slip, and must not cost a jar. */
function protectInputs(output: string, inputs: readonly (string | undefined)[]): void {
  const identity = (path: string): string | undefined => {
    try {
      const stats = statSync(path);
      return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
    } catch {
      return undefined;
    }
  };
  const target = identity(output);
  if (
    target !== undefined &&
    (/\.[jwe]ar$/i.test(output) || inputs.some((input) => input !== undefined && identity(input) === target))
  ) {
    throw new Refusal(`--output would overwrite ${output} with the report; name another file`);
  }
}

/** Unreadable inputs always go to standard error. Beside a text report on the same screen they stand only there. */
async function deliver(report: RunReport, options: Options): Promise<void> {
  for (const { path, reason } of report.unreadable)
    process.stderr.write(`mrjar-check: ${printable(`${path}: ${reason}`)}\n`);
  const { output } = options;
  const toScreen = output === undefined || output === "-";
  const text = await render(report, options, toScreen);
  if (toScreen) return void (await writeOutput(text));
  try {
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text);
  } catch (error) {
    throw new Refusal(`cannot write the report to ${output}: ${causeOf(error)}`);
  }
}

async function render(
  report: RunReport,
  { format, verbose, strict }: Options,
  toScreen: boolean,
): Promise<string> {
  if (format === "json") return jsonReport(report);
  const { textReport } = await import("../../reports/text.js");
  return textReport(report, {
    color: toScreen && wantsColor(process.stdout),
    verbose,
    strict,
    omitUnreadable: toScreen,
  });
}
