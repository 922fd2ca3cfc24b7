import { groupBy } from "../../validators/collections.js";
import type { Finding, Status } from "../../validators/finding.js";
import { listed, plural } from "../../validators/wording.js";
import { layerTable } from "./layers.js";
import type { Paint } from "./paint.js";
import { printable } from "./printable.js";
import { exitCode, type JarReport, type RunReport } from "./report.js";

export interface TextOptions {
  readonly paint: Paint;
  /** Show every finding, the suppressed ones too, and name each valid jar. */
  readonly verbose: boolean;
  readonly strict: boolean;
  /** The caller names the unreadable inputs itself, so they are only counted. */
  readonly omitUnreadable?: boolean;
}

/** A longer run of one rule in one release is folded. */
const LONGEST_RUN = 8;
const SHOWN_OF_A_RUN = 5;
/** With more jars than this, those with nothing to say are only counted. */
const MOST_NAMED_JARS = 20;

export function textReport(report: RunReport, options: TextOptions): string {
  const { paint } = options;
  const namesAll = options.verbose || report.jars.length <= MOST_NAMED_JARS;
  const blocks = report.jars.flatMap((jar) => {
    const body = jarBody(jar, options, paint);
    return body.length > 0 || namesAll ? [[heading(jar, paint), ...body]] : [];
  });
  const remarks = [
    ...(options.omitUnreadable ? [] : report.unreadable).map(
      ({ path, reason }) =>
        `${paint(printable(path), "bold")}: ${paint("unreadable", "red")}: ${printable(reason)}`,
    ),
    ...(report.notes ?? []).map((note) => `${paint("note", "cyan")}: ${printable(note)}`),
  ];
  // One unreadable file is the whole story, and takes one line.
  const alone = report.jars.length === 0 && report.unreadable.length === 1;
  const lines = blocks.flatMap((block) => (block.length > 1 ? [...block, ""] : block));
  const closing = alone ? [] : [verdict(report, options.strict, paint)];
  return [...lines, ...remarks, ...closing].map((line) => `${line}\n`).join("");
}

function heading({ path, status, releases, multiRelease }: JarReport, paint: Paint): string {
  const directories = `${releases.length === 1 ? "release" : "releases"} ${listed(releases, 12)}`;
  const kind =
    releases.length === 0
      ? "no versioned entries"
      : multiRelease
        ? directories
        : `${directories}, not enabled`;
  return `${paint(printable(path), "bold")}: ${paintStatus(status, paint)} ${paint(`(${kind})`, "dim")}`;
}

function jarBody(jar: JarReport, { verbose }: TextOptions, paint: Paint): string[] {
  const byRelease = [...groupBy(jar.findings, ({ release }) => release ?? 0)];
  const hasError = (findings: Finding[]): number =>
    Number(findings.some(({ severity }) => severity === "error"));
  byRelease.sort(([a, ofA], [b, ofB]) => hasError(ofB) - hasError(ofA) || a - b);
  const sections = byRelease.map(([release, findings]) => [
    `  ${paint(release === 0 ? "Base and whole jar" : `Release ${release}`, "underline")}`,
    ...releaseLines(findings, verbose, paint),
  ]);
  if (verbose && jar.suppressed.length > 0) {
    const lines = jar.suppressed.map(
      ({ rule, message, suppressedBy, reason }) => `    ${rule}: ${message} (${reason ?? suppressedBy})`,
    );
    sections.push([`  ${paint("Suppressed", "underline")}`, ...lines.map(printable)]);
  }
  if (jar.layers !== undefined) sections.push(layerTable(jar, jar.layers, paint).map((line) => `  ${line}`));
  if (jar.notes !== undefined)
    sections.push(jar.notes.map((note) => `  ${paint("note", "cyan")}: ${printable(note)}`));
  return sections.flatMap((section) => ["", ...section]);
}

function releaseLines(findings: readonly Finding[], verbose: boolean, paint: Paint): string[] {
  const errorsFirst = findings.toSorted(
    (a, b) => Number(a.severity !== "error") - Number(b.severity !== "error"),
  );
  return [...groupBy(errorsFirst, ({ severity, rule }) => `${severity} ${rule}`).values()].flatMap((run) => {
    const shown = verbose || run.length <= LONGEST_RUN ? run : run.slice(0, SHOWN_OF_A_RUN);
    const lines = shown.flatMap((finding) => findingLines(finding, paint));
    if (shown === run) return lines;
    const rest = plural(run.length - shown.length, `more ${run[0].rule} ${run[0].severity}`);
    return [...lines, paint(`    ... and ${rest} (--verbose shows all)`, "dim")];
  });
}

function findingLines({ severity, rule, entry, message, consequence, fix }: Finding, paint: Paint): string[] {
  const label = severity === "error" ? paint(severity, "red", "bold") : paint(severity, "yellow", "bold");
  return [
    `    ${label} ${rule}${entry === undefined ? "" : ` ${paint(`in ${printable(entry)}`, "dim")}`}`,
    `      ${paint("what:", "dim")}   ${printable(message)}`,
    `      ${paint("effect:", "dim")} ${printable(consequence)}`,
    `      ${paint("fix:", "dim")}    ${printable(fix)}`,
  ];
}

function verdict(report: RunReport, strict: boolean, paint: Paint): string {
  const findings = report.jars.flatMap((jar) => jar.findings);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const suppressed = report.jars.reduce((sum, jar) => sum + jar.suppressed.length, 0);
  const counts = [
    `${plural(errors, "error")} and ${plural(findings.length - errors, "warning")} in ${plural(report.jars.length, "jar")}`,
    ...(suppressed > 0 ? [`${suppressed} suppressed`] : []),
    ...(report.unreadable.length > 0 ? [`${report.unreadable.length} unreadable`] : []),
  ].join(", ");
  if (exitCode(report, strict) === 0) return `${paint("Passed", "green", "bold")}: ${counts}`;
  return `${paint("Failed", "red", "bold")}: ${counts}${report.status === "warn" ? " (warnings fail under --strict)" : ""}`;
}

function paintStatus(status: Status, paint: Paint): string {
  return paint(status, ({ valid: "green", warn: "yellow", invalid: "red" } as const)[status]);
}
