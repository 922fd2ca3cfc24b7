import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { causeOf, Refusal } from "../../common/errors.js";
import { readAsset } from "../../platform/package.js";
import { jsonReport } from "../../reports/json.js";
import { type Paint, painter } from "../../reports/paint.js";
import { printable } from "../../reports/printable.js";
import { exitCode, type RunReport } from "../../reports/report.js";
import { writeError, writeOutput } from "../process.js";
import { progress } from "../progress.js";
import { isTerminal, wantsColor } from "../terminal.js";
import type { CheckoutOnDisk } from "./checkout.js";
import type { Options } from "./options.js";

/** A line on standard error, so that standard output holds the report alone. */
export function remark(line: string): void {
  writeError(`mrjar-check: ${printable(line)}\n`);
}

/** Unreadable inputs are always named on standard error, so a text report on standard output does not name them again. */
export async function deliver(report: RunReport, options: Options): Promise<void> {
  for (const { path, reason } of report.unreadable) remark(`${path}: ${reason}`);
  await writeReport(await render(report, options), options);
  if (!isForScreen(options) && exitCode(report, options.settings.strict === true) === 1)
    remark(`the check failed; the report is in ${options.output}`);
}

export async function writeReport(text: string, { output = "-" }: Options): Promise<void> {
  if (output === "-") return void (await writeOutput(text));
  try {
    // On Windows, making the root of a drive fails although it exists.
    if (!existsSync(dirname(output))) mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, text);
  } catch (error) {
    throw new Refusal(`cannot write the report to ${output}: ${causeOf(error)}`);
  }
}

export function paintFor(options: Options): Promise<Paint> {
  return painter(options.color && isForScreen(options) && wantsColor("stdout"));
}

function isForScreen({ output = "-" }: Options): boolean {
  return output === "-";
}

export async function render(report: RunReport, options: Options): Promise<string> {
  const { format, verbose } = options;
  const { app, strict = false, minJava, maxJava } = options.settings;
  progress.show("writing the report");
  switch (format) {
    case "json":
      return jsonReport(report);
    case "markdown":
      return (await import("../../reports/markdown.js")).markdownReport(report, { verbose, strict });
    case "html": {
      const { htmlReport, REPORT_TEMPLATE } = await import("../../reports/html/html.js");
      return htmlReport({ report, strict, app, minJava, maxJava }, readAsset(REPORT_TEMPLATE).toString());
    }
    case "sarif": {
      const { sarifOptions } = await import("./sarif-options.js");
      return (await import("../../reports/sarif.js")).sarifReport(
        report,
        sarifOptions(await checkout(options), verbose),
      );
    }
    case "junit":
      return (await import("../../reports/junit.js")).junitReport(report, strict);
    case "github":
      return (await import("../../reports/github.js")).githubReport(report, {
        verbose,
        strict,
        checkout: await checkout(options),
      });
    case "text": {
      const { textReport } = await import("../../reports/text.js");
      const paint = await paintFor(options);
      const width = isForScreen(options) && isTerminal("stdout") ? process.stdout.columns : undefined;
      return textReport(report, { paint, width, verbose, strict, omitUnreadable: isForScreen(options) });
    }
  }
}

/** GitHub finds a file by its path in the checkout, whichever directory the step runs in. */
async function checkout({ buildRoot }: Options): Promise<CheckoutOnDisk> {
  return (await import("./checkout.js")).findCheckout(process.cwd(), buildRoot);
}
