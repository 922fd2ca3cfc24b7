import type { Status } from "../../validators/finding.js";
import type { Cause } from "./causes.js";
import { detailsOf, spellReleases, spellSource, summaryOf, whySuppressed } from "./describe.js";
import { fold, type Folding, foldNotes, type RuleGroup, spellCounted } from "./fold.js";
import { whereItBreaks } from "./javas.js";
import { layerTable } from "./layers.js";
import type { Paint } from "./paint.js";
import { printable } from "./printable.js";
import type { JarReport, RunReport } from "./report.js";
import { alignedLines } from "./table.js";

/** Under `verbose` it shows every finding, the suppressed ones too, and names each valid jar. */
export interface TextOptions extends Folding {
  readonly paint: Paint;
  readonly strict: boolean;
  /** The caller names the unreadable inputs itself, so they are only counted. */
  readonly omitUnreadable?: boolean;
}

/** With more jars than this, those with nothing to say are only counted. */
const MOST_NAMED_JARS = 20;

export function textReport(report: RunReport, options: TextOptions): string {
  const { paint } = options;
  const namesAll = options.verbose || report.jars.length <= MOST_NAMED_JARS;
  const blocks = report.jars.flatMap((jar) => {
    const body = jarBody(jar, options);
    return body.length > 0 || namesAll ? [[heading(jar, paint), ...body]] : [];
  });
  const remarks = [
    ...(options.omitUnreadable ? [] : report.unreadable).map(
      ({ path, reason }) =>
        `${paint(printable(path), "bold")}: ${paint("unreadable", "red")}: ${printable(reason)}`,
    ),
    ...(report.notes ?? []).map((note) => noteLine(note, paint)),
  ];
  // One unreadable file is the whole story, and takes one line.
  const alone = report.jars.length === 0 && report.unreadable.length === 1;
  const lines = blocks.flatMap((block) => (block.length > 1 ? [...block, ""] : block));
  const [verdict, counts] = summaryOf(report, options.strict);
  const closing = alone
    ? []
    : [`${paint(verdict, verdict === "Passed" ? "green" : "red", "bold")}: ${counts}`];
  return [...lines, ...remarks, ...closing].map((line) => `${line}\n`).join("");
}

function heading(jar: JarReport, paint: Paint): string {
  return `${paint(printable(jar.path), "bold")}: ${paintStatus(jar.status, paint)} ${paint(`(${spellReleases(jar)})`, "dim")}`;
}

function jarBody(jar: JarReport, options: TextOptions): string[] {
  const { paint, verbose } = options;
  const breaks = whereItBreaks(jar);
  const sections = [
    fold(jar.findings, options).flatMap((group) => groupLines(group, jar.path, options)),
    verbose ? suppressedLines(jar, paint) : [],
    layerLines(jar, options),
    foldNotes(jar.notes ?? [], options).map((note) => noteLine(note, paint)),
  ];
  return [
    ...(breaks === undefined ? [] : [paint(breaks, "bold")]),
    ...sections.flatMap((section) => (section.length > 0 ? ["", ...section] : [])),
  ].map((line) => line && `  ${line}`);
}

function groupLines(group: RuleGroup, path: string, options: TextOptions): string[] {
  const { paint, verbose } = options;
  const told = verbose ? group.told.flat().map((finding): Cause => [finding]) : group.told;
  const lines = told.flatMap((cause) => causeLines(cause, path, options));
  const counted = spellCounted(group, path);
  if (counted === undefined) return lines;
  const rest = `${told.length > 0 ? "... and " : ""}${printable(counted)}`;
  return [...lines, `${rest} ${paint("(--verbose shows all)", "dim")}`];
}

function causeLines(cause: Cause, path: string, { paint, verbose }: TextOptions): string[] {
  const [finding] = cause;
  const { severity, rule, entry, message } = finding;
  const source = spellSource(finding);
  const place = [entry && `in ${entry}`, source && `(${source})`].filter(Boolean).join(" ");
  const label = paint(severity, severity === "error" ? "red" : "yellow", "bold");
  return [
    `${label} ${rule}${place && ` ${paint(printable(place), "dim")}`}`,
    ...[["what", message] as const, ...detailsOf(cause, path, verbose)].map(
      ([name, text]) => `  ${paint(`${name}:`.padEnd(7), "dim")} ${printable(text)}`,
    ),
  ];
}

function suppressedLines({ suppressed }: JarReport, paint: Paint): string[] {
  const lines = suppressed.map((one) => `  ${one.rule}: ${printable(one.message)} (${whySuppressed(one)})`);
  return lines.length > 0 ? [paint("Suppressed", "underline"), ...lines] : [];
}

function layerLines(jar: JarReport, { paint, verbose }: TextOptions): string[] {
  if (jar.layers === undefined) return [];
  const { header, rows, remark } = layerTable(jar, jar.layers, verbose);
  return [...(rows.length > 0 ? alignedLines(header, rows, paint) : []), ...(remark ? [remark] : [])];
}

function noteLine(note: string, paint: Paint): string {
  return `${paint("note", "cyan")}: ${printable(note)}`;
}

function paintStatus(status: Status, paint: Paint): string {
  return paint(status, ({ valid: "green", warn: "yellow", invalid: "red" } as const)[status]);
}
