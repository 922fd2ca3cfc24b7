export type Severity = "error" | "warning";

export type Status = "valid" | "warn" | "invalid";

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  /** The entry's full name in the jar. Absent when the finding is about the jar as a whole. */
  readonly entry?: string;
  /** The version directory of the entry, or the first release at which the fault shows. */
  readonly release?: number;
  /**
   * Tells apart findings of one rule on one entry, such as by a member's name and descriptor.
   * It is never reworded, because baselines store it.
   */
  readonly subject?: string;
  readonly message: string;
  readonly consequence: string;
  readonly fix: string;
}

export interface ValidationResult {
  readonly status: Status;
  readonly findings: readonly Finding[];
  /** What could not be judged, and why. Notes do not change the status. */
  readonly notes: readonly string[];
}

export function statusOf(findings: readonly Finding[]): Status {
  if (findings.some(({ severity }) => severity === "error")) return "invalid";
  return findings.length > 0 ? "warn" : "valid";
}
