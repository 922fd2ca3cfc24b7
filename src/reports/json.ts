import { printable } from "./printable.js";

/** JSON escapes only the C0 controls. What else a terminal or a log acts on is escaped here, which parses the same. */
export function jsonReport(report: object): string {
  return `${JSON.stringify(report, undefined, 2).replace(/[^\n -~]+|##\w*\[/g, printable)}\n`;
}
