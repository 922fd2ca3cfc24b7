import { join, relative } from "node:path";
import { checkAllSince } from "../../since/index.js";
import { expandPaths } from "../../cli/check/inputs.js";
import { FORMATS } from "../../cli/check/options.js";
import { deliver, remark, render, writeReport } from "../../cli/check/output.js";
import { loadPolicy } from "../../config/index.js";
import { parseChoice } from "../../settings/values.js";
import { exitCode, type Outcome, runReport } from "../../reports/report.js";
import type { ModuleSettings } from "./module-settings.js";
import type { CheckRequest, Verdict } from "./request.js";

/** The other formats are their own extension. */
const EXTENSIONS: Readonly<Record<string, string>> = {
  text: "txt",
  junit: "xml",
  markdown: "md",
  github: "github.txt",
};

/** Checks a module's archives once, each with what the build knows of it, and gives the result in every format. */
export async function checkModule(request: CheckRequest, module: ModuleSettings): Promise<Verdict> {
  const cwd = request.module;
  const { options, baseline } = module;
  const formats = request.formats.map((name) => parseChoice(name.trim(), "each of `formats`", FORMATS));

  const outcomes: Outcome[] = [];
  for (const archive of request.archives) {
    const settings = module.of(archive);
    // Whoever sets `app`, or names an earlier jar, speaks of the module's jar.
    if (archive.isDistribution && (settings.app ?? settings.since) !== undefined) continue;
    const path = relative(cwd, archive.path);
    const schedule = { jobs: 1, onProgress: () => {} };
    const found = await checkAllSince(expandPaths([path]), settings, schedule, expandPaths);
    // Its jars would be judged one by one, as libraries that this module publishes.
    if (archive.isDistribution && found.some((one) => "status" in one && one.application === undefined))
      remark(
        `${path} is left out, because it is not understood as an application; mrjar-check ${path} says why`,
      );
    else outcomes.push(...found);
  }
  const { jars, unreadable } = runReport(outcomes);
  if (request.writeBaseline && unreadable.length === 0) await baseline.accept(jars);

  const policy = await loadPolicy({
    cwd,
    configFile: options.configFile,
    baselineFile: baseline.fileToRead(),
  });
  const reviewed = policy.review(jars);
  const report = runReport([...reviewed.jars, ...unreadable], reviewed.notes);
  const shown = { ...options, buildRoot: request.root, settings: module.settings };
  await deliver(report, shown);
  for (const format of formats) {
    const output = relative(cwd, join(request.reports, `report.${EXTENSIONS[format] ?? format}`));
    const toFile = { ...shown, format, output };
    await writeReport(await render(report, toFile), toFile);
  }
  if (exitCode(report, shown.settings.strict === true) === 0)
    return report.status === "warn" ? "warned" : "passed";
  if (formats.length > 0) remark(`the reports are in ${relative(cwd, request.reports)}`);
  return "failed";
}
