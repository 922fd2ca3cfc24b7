import type { Finding } from "../../validators/finding.js";
import { mendFor } from "../../validators/rules/mendable.js";
import { withNotes } from "../check/validate.js";
import type { OpenedJar } from "../packagings/open.js";
import { repairCommand } from "../reports/describe.js";
import type { DetailedJar } from "../reports/html/details.js";
import type { RepairSettings } from "./examine.js";

/**
 * Marks as `repairable` the findings that a repair with the same settings would mend. It is only for a jar that is an input
 * itself, because a repair does not reach into an archive. A jar without such a finding costs nothing.
 */
export async function withRepairMarks<R extends DetailedJar>(
  report: R,
  opened: OpenedJar,
  settings: RepairSettings,
): Promise<R> {
  const mendable = new Set(report.findings.filter((finding) => mendFor(finding, opened.jar) !== undefined));
  if (mendable.size === 0) return report;
  const { foresee } = await import("./foresee.js");
  const outlook = await foresee(report, opened, settings);
  const needsOf = (finding: Finding): Pick<Finding, "repairOptions"> =>
    mendFor(finding, opened.jar)?.kind === "merge" ? { repairOptions: ["--built-from"] } : {};
  if (outlook.kind === "untried") {
    const command = repairCommand([...mendable].map(needsOf));
    const untried = `a repair may mend some of this: ${command} --dry-run tells whether it is safe`;
    const { details } = report;
    return withNotes({ ...report, ...(details && { details: { ...details, untried } }) }, [untried]);
  }
  const marked = (finding: Finding): Finding => {
    if (!mendable.has(finding)) return finding;
    if (outlook.kind !== "refused") return { ...finding, repairable: true, ...needsOf(finding) };
    // Setting the flag by hand would do the same harm.
    const isHarmful = outlook.harm !== undefined && mendFor(finding, opened.jar)?.kind === "flag";
    return isHarmful ? { ...finding, fix: `${finding.fix}, but not yet, because ${outlook.harm}` } : finding;
  };
  return { ...report, findings: report.findings.map(marked) };
}
