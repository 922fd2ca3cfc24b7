import type { Finding } from "../finding.js";
import { outside, toSpans } from "../model/javas.js";
import type { Analysis } from "./analysis.js";

/** An application that would fail whichever Java were named fails when none is. */
export function failingIfNoJavaIsLeft(findings: Finding[], programs: readonly Analysis[]): Finding[] {
  const waiting = new Set(findings.filter(({ errorIfNamed, condition }) => errorIfNamed && !condition));
  if (waiting.size === 0 || programs.some(({ library }) => library !== undefined)) return findings;
  const spans = programs.map(({ exploration }) => exploration.graph.javas.span);
  const counted = {
    from: Math.max(...spans.map(({ from }) => from)),
    until: Math.min(...spans.map(({ until }) => until)),
  };
  const failing = toSpans([...waiting].flatMap(({ javas = [] }) => javas));
  if (outside(failing, counted).length > 0) return findings;
  return findings.map((finding) => {
    if (!waiting.has(finding)) return finding;
    const error = { ...finding, severity: "error" as const };
    delete error.errorIfNamed;
    return error;
  });
}
