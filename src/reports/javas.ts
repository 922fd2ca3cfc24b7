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

export interface JavaVerdict {
  readonly java: number;
  readonly verdict: Verdict;
}

/** A jar that misses what its author promised may still run everywhere. */
const ABOUT_PROMISES = ["expectation-unmet", "release-regressed"];

/** A finding that names no Javas affects all that read its entry. */
function javasOf({ javas, rule, release }: Finding): readonly JavaRange[] {
  return javas ?? (ABOUT_PROMISES.includes(rule) ? [] : [{ from: release ?? BASE_RELEASE }]);
}

export function affects(finding: Finding, java: number): boolean {
  return javasOf(finding).some(({ from, to = Infinity }) => from <= java && java <= to);
}

/**
 * What the findings mean for each Java from 8 to the newest that we know. A fault on a Java that is not promised
 * counts here, because the jar does break there. What the configuration or a baseline silences does not count.
 */
export function verdictsByJava(jar: JarReport): JavaVerdict[] {
  const findings = [...jar.findings, ...unpromised(jar)];
  return JAVAS.map((java) => {
    const there = findings.filter((finding) => affects(finding, java));
    return { java, verdict: there.some(isError) ? "breaks" : there.length > 0 ? "warns" : "runs" };
  });
}

/** The Javas that any of the findings affects, as in "Java 11 to 16"; nothing when they affect none. */
export function spellJavas(findings: readonly Finding[]): string | undefined {
  const spans: Span[] = [];
  for (const { from, to = Infinity } of findings.flatMap(javasOf).sort((a, b) => a.from - b.from))
    extend(spans, { from, until: Math.max(to + 1, spans.at(-1)?.until ?? 0) });
  const [first] = spans;
  if (first === undefined) return undefined;
  return first.from <= BASE_RELEASE && first.until === Infinity ? "every Java" : spellSpans(...spans);
}

/** One sentence on where the jar breaks; nothing when it breaks on no Java. */
export function whereItBreaks(jar: JarReport): string | undefined {
  const promised = spellJavas(jar.findings.filter(isError));
  const others = spellJavas(unpromised(jar).filter(isError));
  if (promised !== undefined) return `Breaks on ${promised}.`;
  return others && `Breaks only outside the promised Javas: on ${others}.`;
}

function unpromised({ suppressed }: JarReport): Finding[] {
  return suppressed.filter(({ suppressedBy }) => suppressedBy === "javas");
}

function isError({ severity }: Finding): boolean {
  return severity === "error";
}
