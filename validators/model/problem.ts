import type { Finding, Severity } from "../finding.js";
import type { Entry } from "./entry.js";

/** A finding as a rule gives it. The Validator adds the rule's id, its default severity and the entry's release. */
export type Problem = Omit<Finding, "rule" | "severity" | "entry"> & {
  readonly severity?: Severity;
  readonly entry?: Entry;
};

/** Says what could not be judged, and why. */
export interface Note {
  readonly note: string;
}

export type Outcomes = Iterable<Problem | Note>;
