import { painter } from "../../reports/paint.js";
import { type JarReport, runReport } from "../../reports/report.js";
import { wantsColor } from "../process.js";

/** Prints the findings, if there are any, on standard error: standard output may be carrying the jar. */
export async function printFindings(report: JarReport, strict: boolean, verbose: boolean): Promise<void> {
  if (report.findings.length === 0) return;
  const { textReport } = await import("../../reports/text.js");
  process.stderr.write(
    textReport(runReport([report]), { paint: await painter(wantsColor("stderr")), verbose, strict }),
  );
}
