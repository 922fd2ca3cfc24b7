import { painter } from "../../reports/paint.js";
import { type JarReport, runReport } from "../../reports/report.js";
import { writeError } from "../process.js";
import { wantsColor } from "../terminal.js";

/** Prints the findings, if there are any, on standard error: standard output may be carrying the jar. */
export async function printFindings(
  jars: readonly JarReport[],
  strict: boolean,
  verbose: boolean,
  alsoForNotes = false,
): Promise<void> {
  if (jars.every(({ findings, notes }) => findings.length === 0 && !(alsoForNotes && notes))) return;
  const { textReport } = await import("../../reports/text.js");
  writeError(
    textReport(runReport(jars), {
      paint: await painter(wantsColor("stderr")),
      verbose,
      strict,
      width: process.stderr.columns,
    }),
  );
}
