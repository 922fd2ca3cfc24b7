import type { Condition, Finding } from "../../validators/finding.js";
import { listed, plural } from "../../validators/wording.js";
import { type Cause, examplesOf, originsOf } from "./causes.js";
import { headlinesOf } from "./headlines.js";
import { printable } from "./printable.js";
import {
  exitCode,
  type JarReport,
  type PackagingKind,
  type RunReport,
  type SuppressedFinding,
} from "./report.js";

/** What the reports for CI call an input that could not be read, in the place of a rule. */
export const UNREADABLE = "unreadable-input";

export const MOST_ORIGINS = 8;
/** A longer chain of calls loses its middle. */
const LONGEST_CHAIN = 5;

const WHY_SUPPRESSED: Readonly<Record<SuppressedFinding["suppressedBy"], string>> = {
  rules: "the rule is off",
  ignore: "ignored",
  baseline: "in the baseline",
  javas: "only on Javas that are not promised",
  since: "not new",
};

const PACKAGINGS: Readonly<Record<PackagingKind, string>> = {
  jar: "application",
  boot: "Spring Boot application",
  war: "war",
  ear: "ear",
  quarkus: "Quarkus application",
  distribution: "distribution",
  image: "container image",
};

const WHEN: Readonly<Record<Condition, string>> = {
  "module-path": "the jar is on the module path",
  caller: "outside code uses that class or member",
  degraded: "no error shows it, but code for an older Java runs",
  flag: "Multi-Release is set, which it is not now",
};

/** What else must hold for the finding to show. */
export function spellCondition({ condition, entry }: Finding): string | undefined {
  if (condition !== "caller" || entry?.endsWith(".class")) return condition && WHEN[condition];
  return entry === undefined
    ? "outside code uses that part of the jar"
    : "outside code has that file read, as by loading a service";
}

/** The command that mends all of these findings, with the options that they ask for. */
export function repairCommand(findings: readonly Pick<Finding, "repairOptions">[]): string {
  return ["mrjar --repair", ...new Set(findings.flatMap(({ repairOptions = [] }) => repairOptions))].join(
    " ",
  );
}

export type Detail = readonly [label: "effect" | "when" | "fix" | "from" | "via" | "also", text: string];

/** What follows the message of a cause in the jar at `path`, in every report. The texts are not escaped yet. */
export function detailsOf(cause: Cause, path?: string, wholeChain = false): Detail[] {
  const [{ consequence, fix, via = [] }] = cause;
  const examples = examplesOf(cause);
  const such = examples.length > 0 ? `, as in ${listed(examples)}` : "";
  const details: Detail[] = [
    ["effect", consequence],
    ["when", spellCondition(cause[0]) ?? ""],
    [
      "fix",
      cause.every(({ repairable }) => repairable) ? `${fix} (${repairCommand(cause)} mends this)` : fix,
    ],
    ["from", listed(originsOf(cause, path), MOST_ORIGINS)],
    ["via", (wholeChain ? via : shortChain(via)).join(" -> ")],
    ["also", cause.length > 1 ? `${plural(cause.length - 1, "more finding")} with this cause${such}` : ""],
  ];
  return details.filter(([, text]) => text !== "");
}

/** The start of a chain is the user's code, and its end is the fault. */
function shortChain(calls: readonly string[]): readonly string[] {
  if (calls.length <= LONGEST_CHAIN) return calls;
  return [...calls.slice(0, 2), `(${calls.length - 4} more)`, ...calls.slice(-2)];
}

/** As in "Clock.java:12". Without a line, the file says no more than the entry does. */
export function spellSource({ source }: Finding): string | undefined {
  return source?.line === undefined ? undefined : `${source.file.replace(/.*\//s, "")}:${source.line}`;
}

/** A cause in full, for formats that have one text for it. Only the line breaks between the parts are real. */
export function describe(path: string, cause: Cause): string {
  const [{ entry, message }] = cause;
  const place = entry === undefined ? path : `${entry} in ${path}`;
  const details = detailsOf(cause, path).map(
    ([label, text]) => `${label.charAt(0).toUpperCase()}${label.slice(1)}: ${text}`,
  );
  return [message, `Where: ${place}`, ...details].map(printable).join("\n");
}

export function whySuppressed({ suppressedBy, reason }: SuppressedFinding): string {
  return printable(reason ?? WHY_SUPPRESSED[suppressedBy]);
}

/** What the input is, as in "versioned entries for Java 11 and 17" or "war with 12 libraries". */
export function spellReleases(jar: JarReport): string {
  const { application, packaging = "jar", libraries = [], releases, multiRelease } = jar;
  const among = libraries.length > 0 ? ` with ${plural(libraries.length, "library", "libraries")}` : "";
  if (application) return PACKAGINGS[packaging] + among;
  if (releases.length === 0) return "no versioned entries";
  return `versioned entries for Java ${listed(releases, 12)}${multiRelease ? "" : ", not enabled"}`;
}

/** The verdict of a run, and the counts that follow it. */
export function summaryOf(report: RunReport, strict: boolean): ["Passed" | "Failed", string] {
  const findings = report.jars.flatMap((jar) => jar.findings);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const suppressed = report.jars.reduce((sum, jar) => sum + jar.suppressed.length, 0);
  const counts = [
    `${plural(errors, "error")} and ${plural(findings.length - errors, "warning")} in ${plural(report.jars.length, "jar")}`,
    ...(suppressed > 0 ? [`${suppressed} suppressed`] : []),
    ...(report.unreadable.length > 0 ? [`${report.unreadable.length} unreadable`] : []),
  ].join(", ");
  if (exitCode(report, strict) === 0) return ["Passed", counts];
  return ["Failed", report.status === "warn" ? `${counts} (warnings fail under --strict)` : counts];
}

/** The verdict on each jar, for formats that have no place for it beside the jar. */
export function allHeadlines({ jars }: RunReport): string[] {
  return jars.map((jar) => printable(`${jar.path}: ${headlinesOf([jar]).join(". ")}.`));
}

/** The notes of each jar, after `fold` has shortened them, and those of the run. */
export function allNotes(
  { jars, notes = [] }: RunReport,
  fold = (jar: JarReport): readonly string[] => jar.notes ?? [],
): string[] {
  const ofJars = jars.flatMap((jar) => fold(jar).map((note) => `${jar.path}: ${note}`));
  return [...ofJars, ...notes].map(printable);
}

/** Counts how often each key has come so far, from 1. */
export function occurrences(): (key: string) => number {
  const seen = new Map<string, number>();
  return (key) => {
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return count;
  };
}
