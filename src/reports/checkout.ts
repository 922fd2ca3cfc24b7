import type { Finding, SourceLocation } from "../../validators/finding.js";

/** The files that a report for CI can point to. Each is named by its path from the checkout's root, with slashes. */
export interface Checkout {
  /** The file that holds a report's path; nothing when it lies outside the checkout, or is no file. */
  fileOf(path: string): string | undefined;
  /** The source of a finding in the jar at `path`, when the checkout has it. */
  sourceOf(path: string, finding: Finding): SourceLocation | undefined;
}
