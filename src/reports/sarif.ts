import type { Finding } from "../../validators/finding.js";
import { RULES } from "../../validators/rules/index.js";
import { plural } from "../../validators/wording.js";
import type { Checkout } from "./checkout.js";
import { allHeadlines, allNotes, describe, occurrences, UNREADABLE, whySuppressed } from "./describe.js";
import { jsonReport } from "./json.js";
import { printable } from "./printable.js";
import type { RunReport, SuppressedFinding } from "./report.js";

export interface SarifOptions {
  /** Include the suppressed findings. GitHub ignores `suppressions`, and would open an alert for each. */
  readonly verbose: boolean;
  readonly version: string;
  readonly checkout: Checkout;
  /** What tells this run from those of the checkout's other modules. Without it, whoever uploads the report chooses. */
  readonly category?: string;
  /** The URI of what stands for the jar at a report's path, for a finding whose source is not in the checkout. */
  readonly uriOf: (path: string) => string;
  /** A hash that stays the same for a finding from one build to the next. */
  readonly fingerprintOf: (path: string, finding: Finding) => string;
  /** A rule's page of the manual. */
  readonly pageOf: (rule: string) => string;
}

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** GitHub code scanning refuses a run with more. */
const MOST_RESULTS = 25_000;

const UNREADABLE_RULE = {
  id: UNREADABLE,
  defaultSeverity: "error",
  summary: "An input could not be read, so it was not checked.",
} as const;

const DESCRIBED_RULES = [...RULES, UNREADABLE_RULE];

interface Located {
  readonly path: string;
  readonly finding: Finding | SuppressedFinding;
}

/** SARIF 2.1.0. */
export function sarifReport(report: RunReport, options: SarifOptions): string {
  const everything = ranked(report);
  const all = everything.filter(({ finding }) => options.verbose || !("suppressedBy" in finding));
  const shown = all.slice(0, MOST_RESULTS);
  const notes = [...allHeadlines(report), ...allNotes(report)];
  if (everything.length > all.length)
    notes.push(
      `${plural(everything.length - all.length, "suppressed finding")} left out; --verbose has them`,
    );
  if (all.length > shown.length)
    notes.push(`${plural(all.length - shown.length, "more result")} left out; --format json has them all`);
  const used = new Set(shown.map(({ finding }) => finding.rule));
  const notification = (level: string, text: string): object => ({ level, message: message(text) });
  const occurrence = occurrences();
  const run = {
    tool: {
      driver: {
        name: "mrjar-check",
        version: options.version,
        rules: DESCRIBED_RULES.map((rule) =>
          descriptor(
            rule,
            used.has(rule.id) && rule !== UNREADABLE_RULE ? options.pageOf(rule.id) : undefined,
          ),
        ),
      },
    },
    // What follows the last slash would name one run of this category (section 3.17.3).
    ...(options.category !== undefined && { automationDetails: { id: `${options.category}/` } }),
    invocations: [
      {
        executionSuccessful: report.unreadable.length === 0,
        toolExecutionNotifications: [
          ...report.unreadable.map(({ path, reason }) =>
            notification("error", printable(`${path}: ${reason}`)),
          ),
          ...notes.map((note) => notification("note", note)),
        ],
      },
    ],
    results: shown.map((located) => result(located, options, occurrence)),
  };
  return jsonReport({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

/** The worst come first, so that they are the last to be cut. An unreadable input is a result too, or it would pass. */
function ranked({ jars, unreadable }: RunReport): Located[] {
  const failed = unreadable.map(({ path, reason }): Located => {
    const advice = { consequence: "it was not checked", fix: "mend or rebuild it, and check again" };
    return { path, finding: { rule: UNREADABLE, severity: "error", message: reason, ...advice } };
  });
  const open = jars.flatMap(({ path, findings }) => findings.map((finding) => ({ path, finding })));
  return [
    ...failed,
    ...open.filter(({ finding }) => finding.severity === "error"),
    ...open.filter(({ finding }) => finding.severity !== "error"),
    ...jars.flatMap(({ path, suppressed }) => suppressed.map((finding) => ({ path, finding }))),
  ];
}

/** A rule that has results carries its page of the manual. */
function descriptor(
  { id, summary, defaultSeverity }: (typeof DESCRIBED_RULES)[number],
  page: string | undefined,
): object {
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: {
      text: id === UNREADABLE ? summary : `${summary} Run mrjar-check --explain ${id} for more.`,
      markdown: page,
    },
    defaultConfiguration: { level: defaultSeverity },
  };
}

function result(
  { path, finding }: Located,
  options: SarifOptions,
  occurrence: (key: string) => number,
): object {
  const { rule, severity, entry, release, javas, throws, origin, cause, via, condition, harmless, needs } =
    finding;
  const hash = options.fingerprintOf(path, finding);
  const source = options.checkout.sourceOf(path, finding);
  const physicalLocation = {
    artifactLocation: { uri: source === undefined ? options.uriOf(path) : relativeUri(source.file) },
    region: { startLine: source?.line ?? 1 },
  };
  const logicalLocations = entry && [
    { fullyQualifiedName: printable(`${path}!/${entry}`), kind: "resource" },
  ];
  return {
    ruleId: rule,
    ruleIndex: DESCRIBED_RULES.findIndex(({ id }) => id === rule),
    level: severity,
    message: message(describe(path, [finding])),
    locations: [{ physicalLocation, ...(logicalLocations && { logicalLocations }) }],
    // The one key that GitHub reads. Left to itself, it would hash the jar's first "line" for every result.
    partialFingerprints: { primaryLocationLineHash: `${hash}:${occurrence(hash)}` },
    // Section 3.27.23: when one result of a run has this key, all must have it.
    suppressions:
      "suppressedBy" in finding ? [{ kind: "external", justification: whySuppressed(finding) }] : [],
    properties: {
      jar: printable(path),
      entry: entry && printable(entry),
      release,
      javas,
      throws,
      origin,
      cause,
      via,
      condition,
      harmless,
      needs,
      errorIfNamed: finding.errorIfNamed,
    },
  };
}

export function relativeUri(file: string): string {
  return file.split("/").map(encodeURIComponent).join("/");
}

/** In a message, `{0}` is a placeholder and `[text](target)` is a link (sections 3.11.5 and 3.11.6). */
function message(text: string): { text: string } {
  const linkless = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: linkless.replace(/[{}]/g, "$&$&") };
}
