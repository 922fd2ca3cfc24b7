import { NEWEST_KNOWN_JAVA } from "../../validators/classfile/versions.js";
import type { Finding, JavaRange } from "../../validators/finding.js";
import { BASE_RELEASE, extend, type Span, spellSpans } from "../../validators/model/releases.js";
import type { JarReport } from "./report.js";

/** Each Java from 8 to the newest that we know. */
export const JAVAS = Array.from(
  { length: NEWEST_KNOWN_JAVA - BASE_RELEASE + 1 },
  (_, index) => BASE_RELEASE + index,
);

export type Verdict = "runs" | "warns" | "breaks";

export interface StripCell {
  readonly java: number;
  /** "may break" is for errors that do not break it outright, and for warnings that would once the Java is named. */
  readonly verdict: Verdict | "may break" | "too old" | "not judged";
  readonly isPromised: boolean;
}

const WORST_FIRST = ["breaks", "too old", "may break", "warns", "runs"] as const;

/** An error of these rules does not mean that a Java fails to run the jar, so each has a headline of its own. */
export const OWN_HEADLINES: Readonly<Partial<Record<string, string>>> = {
  "expectation-unmet": "Does not keep its promises",
  "release-regressed": "Does not keep its promises",
  "unsafe-entry-name": "Has entry names that are unsafe, or that no class loader finds",
  "duplicate-entry": "Has entries of one name, so that readers see different jars",
};

/** A finding that names no Javas affects all that read its entry. */
function javasOf({ javas, rule, release }: Finding): readonly JavaRange[] {
  return javas ?? (rule in OWN_HEADLINES ? [] : [{ from: release ?? BASE_RELEASE }]);
}

/** Whether it breaks the jar on the Javas that it affects, whatever else holds. */
export function breaksOutright(finding: Finding): boolean {
  const { condition, harmless, rule } = finding;
  return isError(finding) && condition === undefined && !harmless && !(rule in OWN_HEADLINES);
}

/** Whether it has errors, and yet runs where nothing else holds. */
export function failsOnlyUnderConditions({ findings }: JarReport): boolean {
  return findings.some(isError) && !findings.some(breaksOutright);
}

/** Whether it is a warning that would break the jar outright if one of its Javas were named. */
export function breaksIfNamed(finding: Finding): boolean {
  return (
    finding.errorIfNamed === true && !isError(finding) && breaksOutright({ ...finding, severity: "error" })
  );
}

export function affects(finding: Finding, java: number): boolean {
  return javasOf(finding).some(({ from, to = Infinity }) => from <= java && java <= to);
}

/** The Javas that any of the findings affects, ascending. */
export function spansOf(findings: readonly Finding[]): Span[] {
  const spans: Span[] = [];
  for (const { from, to = Infinity } of findings.flatMap(javasOf).sort((a, b) => a.from - b.from))
    extend(spans, { from, until: Math.max(to + 1, spans.at(-1)?.until ?? 0) });
  return spans;
}

/** The Javas that any of the findings affects, as in "Java 11 to 16"; nothing when they affect none. */
export function spellJavas(findings: readonly Finding[]): string | undefined {
  const spans = spansOf(findings);
  const [first] = spans;
  if (first === undefined) return undefined;
  return first.from <= BASE_RELEASE && first.until === Infinity ? "every Java" : spellSpans(...spans);
}

/** Each Java from 8 to the newest that we know, with the worst verdict of any jar. */
export function stripOf(jars: readonly JarReport[]): StripCell[] {
  return JAVAS.map((java) => {
    const verdicts = new Set(jars.map((jar) => verdictOn(jar, java)));
    const verdict = WORST_FIRST.find((one) => verdicts.has(one)) ?? "not judged";
    return { java, verdict, isPromised: jars.every((jar) => promises(jar, java)) };
  });
}

/** An error on a Java that is not promised counts, because the jar does break there. What the user silences does not. */
function verdictOn(jar: JarReport, java: number): StripCell["verdict"] {
  const there = [...jar.findings, ...unpromised(jar)].filter((one) => !one.harmless && affects(one, java));
  if (there.some(breaksOutright)) return "breaks";
  if (java < (jar.needsJava ?? 0)) return "too old";
  if (there.some((one) => isError(one) || breaksIfNamed(one))) return "may break";
  // Not every rule looks beyond the promised Javas, so there only a failure is certain.
  if (!promises(jar, java)) return "not judged";
  return there.length > 0 ? "warns" : jar.needsJava === undefined ? "not judged" : "runs";
}

function promises({ promised: { from = 0, to = Infinity } = {} }: JarReport, java: number): boolean {
  return from <= java && java <= to;
}

export function unpromised({ suppressed }: JarReport): Finding[] {
  return suppressed.filter(({ suppressedBy }) => suppressedBy === "javas");
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}
