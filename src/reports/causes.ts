import { groupBy } from "../../validators/collections.js";
import type { Finding } from "../../validators/finding.js";

/** The findings that one change would mend. The first is one of the worst, and speaks for them all. */
export type Cause<F extends Finding = Finding> = readonly [F, ...F[]];

/** Causes with an error come first, and otherwise they keep their order. A finding without a `cause` stands alone. */
export function byCause<F extends Finding>(findings: readonly F[]): Cause<F>[] {
  const errorsFirst = findings.toSorted(
    (a, b) => Number(a.severity !== "error") - Number(b.severity !== "error"),
  );
  return [...groupBy(errorsFirst.entries(), ([index, { cause }]) => cause ?? index).values()].map(
    ([[, first], ...rest]) => [first, ...rest.map(([, finding]) => finding)],
  );
}

/** Whose code the findings are in, the origin with the most findings first. The jar at `path` itself is left out. */
export function originsOf(findings: readonly Finding[], path = ""): string[] {
  return [...groupBy(findings, ({ origin }) => origin)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([origin]) => (origin === undefined || isJarItself(origin, path) ? [] : origin));
}

/** An origin is a file's name, or `group:artifact:version`, after which the file is usually named. */
function isJarItself(origin: string, path: string): boolean {
  const name = path.replace(/.*[/\\]/s, "");
  const [, artifact, version] = origin.split(":");
  const stem = name.replace(/\.\w+$/, "");
  return origin === name || stem === artifact || `${stem}-`.startsWith(`${artifact}-${version}-`);
}

/** A few of the other entries that have the same cause. */
export function examplesOf([first, ...rest]: Cause, most = 2): string[] {
  const entries = new Set(rest.flatMap(({ entry }) => (entry === first.entry ? [] : (entry ?? []))));
  return [...entries].slice(0, most);
}
