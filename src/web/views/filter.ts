import type { Finding } from "../../../validators/finding.js";
import { byCause, type Cause } from "../../reports/causes.js";
import { affects } from "../../reports/javas.js";
import type { JarReport, SuppressedFinding } from "../../reports/report.js";
import { fileNameOf } from "./verdicts.js";

/** An empty text lets everything pass. */
export interface Filter {
  /** "error", "warning" or "suppressed". */
  readonly severity: string;
  readonly rule: string;
  readonly library: string;
  readonly java: number | undefined;
  readonly text: string;
}

export const NO_FILTER: Filter = { severity: "", rule: "", library: "", java: undefined, text: "" };

export type ShownFinding = Finding | SuppressedFinding;

export interface JarCause {
  readonly jar: JarReport;
  readonly cause: Cause<ShownFinding>;
}

export function libraryOf({ origin }: Finding, { path }: JarReport): string {
  return origin ?? fileNameOf(path);
}

/** Errors come first, and what is suppressed comes last. */
export function causesOf(jars: readonly JarReport[], filter: Filter): JarCause[] {
  const { severity, rule, library, java } = filter;
  const text = filter.text.trim().toLowerCase();
  const causesIn = (jar: JarReport, findings: readonly ShownFinding[]): JarCause[] => {
    const passing = findings.filter(
      (finding) =>
        (severity === "" || severity === "suppressed" || finding.severity === severity) &&
        (rule === "" || finding.rule === rule) &&
        (library === "" || libraryOf(finding, jar) === library) &&
        (java === undefined || affects(finding, java)) &&
        (text === "" || textOf(finding).includes(text)),
    );
    return byCause(passing).map((cause) => ({ jar, cause }));
  };
  const open = severity === "suppressed" ? [] : jars.flatMap((jar) => causesIn(jar, jar.findings));
  const isWarning = ({ cause }: JarCause): number => Number(cause[0].severity !== "error");
  return open
    .sort((a, b) => isWarning(a) - isWarning(b))
    .concat(jars.flatMap((jar) => causesIn(jar, shownSuppressed(jar, filter))));
}

/** The strip marks a Java that is not promised too, so choosing that Java shows why. */
function shownSuppressed(
  { suppressed }: JarReport,
  { severity, java }: Filter,
): readonly SuppressedFinding[] {
  if (severity === "suppressed") return suppressed;
  return java === undefined ? [] : suppressed.filter(({ suppressedBy }) => suppressedBy === "javas");
}

function textOf({ message, entry = "", consequence }: Finding): string {
  return `${message}\n${entry}\n${consequence}`.toLowerCase();
}

/** Each value that `keyOf` gives for a finding, suppressed or not, in alphabetical order. */
export function valuesOf(
  jars: readonly JarReport[],
  keyOf: (finding: Finding, jar: JarReport) => string,
): string[] {
  const keys = jars.flatMap((jar) => [...jar.findings, ...jar.suppressed].map((one) => keyOf(one, jar)));
  return [...new Set(keys)].sort();
}
