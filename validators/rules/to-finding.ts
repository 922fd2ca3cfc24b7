import type { Finding } from "../finding.js";
import type { Entry } from "../model/entry.js";
import { isOnlyShortLived, toRanges } from "../model/javas.js";
import { originOf } from "../model/origin.js";
import type { Problem } from "../model/problem.js";
import type { JarContext, Rule } from "./rule.js";

/** Completes what a rule says of an entry. A field that does not apply is left out. */
export function toFinding(
  rule: Rule,
  problem: Problem,
  entry: Entry | undefined,
  { jar, intent }: JarContext,
): Finding {
  const { release = entry?.release, subject, message, consequence, fix, javas, throws, via } = problem;
  const isMild = javas !== undefined && isOnlyShortLived(javas, intent);
  const origin = problem.origin ?? originOf(jar, entry);
  const source = entry?.classFile()?.sourceOf(problem.place);
  return {
    rule: rule.id,
    severity: isMild ? "warning" : (problem.severity ?? rule.defaultSeverity),
    ...(entry !== undefined && { entry: entry.name }),
    ...(release !== undefined && { release }),
    ...(subject !== undefined && { subject }),
    message,
    consequence,
    fix,
    ...(javas !== undefined && { javas: toRanges(javas) }),
    ...(throws !== undefined && { throws }),
    ...(origin !== undefined && { origin }),
    cause: problem.cause ?? [rule.id, entry?.name, subject].filter((part) => part !== undefined).join(" "),
    ...(source !== undefined && { source }),
    ...(via !== undefined && { via }),
  };
}
