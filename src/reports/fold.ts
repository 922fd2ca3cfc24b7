import { groupBy } from "../../validators/collections.js";
import { type Finding, optionalNote } from "../../validators/finding.js";
import { listed, plural } from "../../validators/wording.js";
import { byCause, type Cause, isHarmless, originsOf } from "./causes.js";
import { breaksOutright } from "./javas.js";
import type { JarReport } from "./report.js";

/** The causes of one severity and rule: some are told in full, and the findings of the others are only counted. */
export interface RuleGroup {
  readonly told: readonly Cause[];
  readonly counted: readonly Finding[];
}

export interface Folded {
  readonly groups: readonly RuleGroup[];
  /** Stands for all harmless warnings. It is not escaped yet. */
  readonly harmless: string | undefined;
}

export interface Folding {
  /** Fold nothing. */
  readonly verbose: boolean;
}

/** How many causes of one jar are told in full. */
const ROOM = 12;
/** Warnings get this much room where errors have taken all of it, and in an application, where most are about other people's code. */
const LEAST_ROOM = 2;
/** For a jar that may be an application, where what is said of it as a library must not bury the advice to check it as one. */
const BRIEF_ROOM = 3;
/** Of more causes than this with one rule and origin, only the first few are told. */
const LONGEST_RUN = 8;
const TOLD_OF_A_LONG_RUN = 5;
const MOST_NOTES = 5;

/** Chooses which causes a report for people tells in full. Errors come first. */
export function fold({ findings, application, mayBeApplication }: JarReport, { verbose }: Folding): Folded {
  const causes = byCause(verbose ? findings : findings.filter((finding) => !isHarmless(finding)));
  const errors = causes.filter(([{ severity }]) => severity === "error");
  const warnings = causes.slice(errors.length);
  const isBrief = mayBeApplication === true && !findings.some(breaksOutright);
  const toldErrors = choose(errors, isBrief ? BRIEF_ROOM : ROOM);
  const roomLeft = isBrief
    ? BRIEF_ROOM - toldErrors.length
    : application
      ? LEAST_ROOM
      : Math.max(LEAST_ROOM, ROOM - toldErrors.length);
  const told = new Set(verbose ? causes : [...toldErrors, ...choose(warnings, roomLeft)]);
  const groups = [...groupBy(causes, ([{ severity, rule }]) => `${severity} ${rule}`).values()].map(
    (group) => ({
      told: group.filter((cause) => told.has(cause)),
      counted: group.filter((cause) => !told.has(cause)).flat(),
    }),
  );
  return { groups, harmless: verbose ? undefined : spellHarmless(findings) };
}

/** As in "5 harmless warnings: api-drift and identical-entry"; nothing when there is none among the findings. */
export function spellHarmless(findings: readonly Finding[]): string | undefined {
  const rules = findings.filter(isHarmless).map(({ rule }) => rule);
  if (rules.length === 0) return undefined;
  return `${plural(rules.length, "harmless warning")}: ${listed([...new Set(rules)].sort(), 3)}`;
}

/** Every rule gets a cause told before any gets a second, and within a rule so does every origin. */
function choose(causes: readonly Cause[], room: number): Cause[] {
  const ofEachRule = [...groupBy(causes, ([{ rule }]) => rule).values()].map((ofRule) =>
    inTurns(
      [...groupBy(ofRule, ([{ origin }]) => origin).values()].map((run) =>
        run.length > LONGEST_RUN ? run.slice(0, TOLD_OF_A_LONG_RUN) : run,
      ),
    ),
  );
  return inTurns(ofEachRule).slice(0, room);
}

/** The first item of each list, then the second of each, and so on. */
function inTurns<T>(lists: readonly (readonly T[])[]): T[] {
  return lists
    .flatMap((list) => [...list.entries()])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** As in "15 more api-changed errors from a:b:1"; nothing when all of the group is told. */
export function spellCounted({ told, counted }: RuleGroup, path: string): string | undefined {
  const [first] = counted;
  if (first === undefined) return undefined;
  const isMixed = counted.some(({ rule, severity }) => rule !== first.rule || severity !== first.severity);
  const noun = `${told.length > 0 ? "more " : ""}${first.rule} ${isMixed ? "or related finding" : first.severity}`;
  const origins = originsOf(counted, path);
  const from = origins.length > 0 ? ` from ${listed(origins, first.severity === "error" ? 5 : 2)}` : "";
  return plural(counted.length, noun) + from;
}

/** An application has a note for each library with optional dependencies, and they become one. */
export function foldNotes(
  { notes = [], optionalDependencies = [] }: JarReport,
  { verbose }: Folding,
): readonly string[] {
  if (verbose) return notes;
  const optional = new Set(optionalDependencies.map(optionalNote));
  const others = optional.size > 1 ? notes.filter((note) => !optional.has(note)) : notes;
  const shown = others.length > MOST_NOTES ? others.slice(0, MOST_NOTES - 1) : others;
  const counts = [
    ...(shown === others ? [] : [`there are ${others.length - shown.length} more notes`]),
    ...(others === notes
      ? []
      : [`${optional.size} libraries have optional dependencies that are not on the path`]),
  ];
  return [...shown, ...counts.map((count) => `${count} (--verbose shows all)`)];
}
