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
  { input, intent, analysis }: JarContext,
): Finding {
  const { release = entry?.release, subject, message, consequence, fix, javas, throws, via } = problem;
  const jar = problem.jar ?? input;
  const name =
    entry === undefined ? jar.location.replace(/!?\/$/, "") || undefined : jar.location + entry.name;
  const isMild = javas !== undefined && isOnlyShortLived(javas, intent);
  // A library is judged with its layers, which no JVM sees until it has the flag.
  const needsFlag = analysis.library?.multiRelease === false && release !== undefined && javas !== undefined;
  // Of an application, only the jars that are on the module path are judged as modules.
  const holds = analysis.library === undefined && problem.condition === "module-path";
  const condition = needsFlag ? "flag" : holds ? undefined : problem.condition;
  const origin = problem.origin ?? originOf(jar, entry);
  const source = entry?.classFile()?.sourceOf(problem.place);
  return {
    rule: rule.id,
    severity: isMild ? "warning" : (problem.severity ?? rule.defaultSeverity),
    ...(name !== undefined && { entry: name }),
    ...(release !== undefined && { release }),
    ...(subject !== undefined && { subject }),
    message,
    consequence,
    fix,
    ...(javas !== undefined && { javas: toRanges(javas) }),
    ...(throws !== undefined && { throws }),
    ...(origin !== undefined && { origin }),
    cause: problem.cause ?? [rule.id, name, subject].filter((part) => part !== undefined).join(" "),
    ...(source !== undefined && { source }),
    ...(via !== undefined && { via }),
    ...(problem.needs !== undefined && { needs: problem.needs }),
    ...(condition !== undefined && { condition }),
    ...(problem.errorIfNamed && { errorIfNamed: true }),
    ...(problem.harmless && { harmless: true }),
  };
}
