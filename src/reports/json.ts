import { printable } from "./printable.js";
import type { RunReport } from "./report.js";

/** JSON escapes only the C0 controls. The other characters that a terminal acts on are escaped here, which parses the same. */
export function jsonReport(report: RunReport): string {
  return `${JSON.stringify(report, undefined, 2).replace(/[^\n -~]+/g, printable)}\n`;
}
