import { plural } from "../../validators/wording.js";
import type { Cause } from "./causes.js";
import { detailsOf, spellReleases, spellSource, summaryOf, whySuppressed } from "./describe.js";
import { fold, type Folding, foldNotes, type RuleGroup, spellCounted } from "./fold.js";
import { whereItBreaks } from "./javas.js";
import { layerTable } from "./layers.js";
import { printable } from "./printable.js";
import { type JarReport, type RunReport, worstFirst } from "./report.js";

export interface MarkdownOptions extends Folding {
  readonly strict: boolean;
}

/** GitHub takes 65,536 characters in an issue or a comment. */
const MOST_CHARACTERS = 60_000;
/** With more jars than this, those with nothing to say are only counted. */
const MOST_NAMED_JARS = 5;

/** For an issue or the summary of a CI job. */
export function markdownReport(report: RunReport, options: MarkdownOptions): string {
  const [verdict, counts] = summaryOf(report, options.strict);
  const namesAll = options.verbose || report.jars.length <= MOST_NAMED_JARS;
  const jars = worstFirst(report.jars);
  const blocks = [
    `## mrjar-check: ${verdict}`,
    `${counts}.`,
    ...report.unreadable.map(({ path, reason }) => `${code(path)} is **unreadable**: ${prose(reason)}`),
    ...jars.flatMap((jar) => {
      const body = jarBlocks(jar, options);
      const heading = `### ${code(jar.path)}: ${jar.status} (${spellReleases(jar)})`;
      return body.length > 0 || namesAll ? [heading, ...body] : [];
    }),
    ...(report.notes ?? []).map(noteBlock),
  ];
  return `${(options.verbose ? blocks : withinLimit(blocks)).join("\n\n")}\n`;
}

function withinLimit(blocks: readonly string[]): readonly string[] {
  let length = 0;
  const end = blocks.findIndex((block) => (length += block.length + 2) > MOST_CHARACTERS);
  if (end < 0) return blocks;
  return [...blocks.slice(0, end), "The rest is left out to fit an issue. `--verbose` shows all."];
}

function jarBlocks(jar: JarReport, options: MarkdownOptions): string[] {
  const breaks = whereItBreaks(jar);
  return [
    ...(breaks === undefined ? [] : [`**${breaks}**`]),
    ...fold(jar.findings, options).flatMap((group) => groupBlocks(group, jar.path, options.verbose)),
    ...(options.verbose ? suppressedBlocks(jar) : []),
    ...layerBlocks(jar, options.verbose),
    ...foldNotes(jar.notes ?? [], options).map(noteBlock),
  ];
}

function groupBlocks(group: RuleGroup, path: string, verbose: boolean): string[] {
  const counted = spellCounted(group, path);
  return [
    ...group.told.map((cause) => causeBlock(cause, path, verbose)),
    ...(counted === undefined ? [] : [`Not shown: ${prose(counted)}.`]),
  ];
}

function causeBlock(cause: Cause, path: string, wholeChain: boolean): string {
  const [finding] = cause;
  const { severity, rule, entry, message } = finding;
  const source = spellSource(finding);
  const place = `${entry === undefined ? "" : ` in ${code(entry)}`}${source ? ` (${code(source)})` : ""}`;
  const details = [["what", message] as const, ...detailsOf(cause, path, wholeChain)];
  return [
    `**${severity}** ${code(rule)}${place}`,
    "",
    ...details.map(([label, text]) => `- _${label}:_ ${prose(text)}`),
  ].join("\n");
}

function suppressedBlocks({ suppressed }: JarReport): string[] {
  const items = suppressed.map(
    (one) => `- ${code(one.rule)}: ${prose(`${one.message} (${whySuppressed(one)})`)}`,
  );
  return items.length > 0 ? [`${plural(items.length, "finding")} suppressed:`, items.join("\n")] : [];
}

function layerBlocks(jar: JarReport, verbose: boolean): string[] {
  if (jar.layers === undefined) return [];
  const { header, rows, remark } = layerTable(jar, jar.layers, verbose);
  return [...(rows.length > 0 ? [markdownTable(header, rows)] : []), ...(remark ? [prose(remark)] : [])];
}

export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [header.map(prose), header.map(() => "---"), ...rows.map((cells) => cells.map(prose))];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function noteBlock(note: string): string {
  return `> Note: ${prose(note)}`;
}

/** A code span, fenced by more backticks than the text has in a row. */
function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, space] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + space + printable(text) + space + fence;
}

/**
 * Text inside a line. GitHub makes links of addresses, `@name` and `#1`, and emoji of `:name:`, even when they are
 * escaped, so a word that has one of these becomes a code span. A backtick could join the fence of such a span, so it
 * is written by its number.
 */
function prose(text: string): string {
  return printable(text).replace(/[^ `|]+|[`|]/g, (word) =>
    /[@#]|:.|www\./i.test(word) ? code(word) : word.replace(/[\\*_[\]<>&|~$]/g, "\\$&").replace("`", "&#96;"),
  );
}
