import { NEWEST_KNOWN_JAVA } from "../../validators/classfile/versions.js";
import type { Condition, Finding } from "../../validators/finding.js";
import { outside, within } from "../../validators/model/javas.js";
import { BASE_RELEASE, type Span, spellSpans } from "../../validators/model/releases.js";
import { plural } from "../../validators/wording.js";
import {
  breaksIfNamed,
  breaksOutright,
  isError,
  OWN_HEADLINES,
  spansOf,
  spellJavas,
  unpromised,
} from "./javas.js";
import type { JarReport } from "./report.js";

/** In the order in which they are told. */
const UNDER_A_CONDITION: Readonly<Record<Condition, (javas: string) => string>> = {
  caller: (javas) => `Breaks for callers of some of its classes or members, on ${javas}`,
  "module-path": (javas) => `Breaks on the module path of ${javas}`,
  degraded: (javas) => `Silently uses code that is meant for an older Java, on ${javas}`,
  flag: (javas) => `Would break once Multi-Release is set, on ${javas}`,
};

/** The verdict on one jar or on several, as sentences without a full stop. The weightiest is first, and there is always one. */
export function headlinesOf(jars: readonly JarReport[]): string[] {
  const errors = jars.flatMap(({ findings }) => findings.filter(isError));
  const harmful = errors.filter(({ harmless }) => !harmless);
  const outright = errors.filter(breaksOutright);
  const others = new Set(harmful.flatMap(({ rule }) => OWN_HEADLINES[rule] ?? []));
  const conditional = conditionalHeadlines(harmful, spansOf(outright));
  const broken = spellJavas(outright);
  if (broken !== undefined) return [`Breaks on ${broken}`, ...conditional, ...others];

  const faults = [...conditional, ...others];
  if (errors.length > 0 && faults.length === 0) faults.push("Has errors that do no harm at run time");
  const elsewhere = spellJavas(jars.flatMap(unpromised).filter(breaksOutright));
  return [
    ...faults,
    ...whereItRuns(jars, faults.length > 0),
    ...(elsewhere === undefined ? [] : [`Breaks only outside the promised Javas: on ${elsewhere}`]),
  ];
}

/** A condition is not worth a headline where the jar breaks without it. */
function conditionalHeadlines(errors: readonly Finding[], broken: readonly Span[]): string[] {
  const isCovered = (span: Span): boolean =>
    broken.some(({ from, until }) => from <= span.from && span.until <= until);
  return Object.entries(UNDER_A_CONDITION).flatMap(([condition, headline]) => {
    const under = errors.filter((error) => error.condition === condition);
    const javas = spellJavas(under);
    return javas === undefined || spansOf(under).every(isCovered) ? [] : headline(javas);
  });
}

function whereItRuns(jars: readonly JarReport[], hasFaults: boolean): string[] {
  const needs = greatest(jars.map(({ needsJava }) => needsJava));
  if (needs === undefined) return hasFaults ? [] : ["Has no classes of its own, so there is nothing to run"];
  const promised: Span = {
    from: greatest(jars.map((jar) => jar.promised?.from)) ?? BASE_RELEASE,
    until: jars.reduce((until, jar) => Math.min(until, (jar.promised?.to ?? Infinity) + 1), Infinity),
  };
  const partly = greatest(jars.map((jar) => jar.partlyFromJava ?? jar.needsJava)) ?? needs;
  const [whole] = within([{ from: needs, until: Infinity }], promised);
  const [part] = within([{ from: partly, until: needs }], promised);
  const span = whole ?? part;
  if (span === undefined) return [`Needs Java ${needs}, so it runs on none of the promised Javas`];

  const failing = within(spansOf(jars.flatMap(({ findings }) => findings.filter(breaksIfNamed))), span);
  const unnamed =
    failing.length === 0
      ? []
      : [
          `Reaches code that fails on ${spellSpans(...failing)}, which is a warning until you name such a Java`,
        ];
  const running = outside(failing, span);
  const last = running.at(-1);
  if (last === undefined) return unnamed;

  const clauses = [
    `${hasFaults ? "Otherwise it runs" : "Runs"} on ${spellSpans(...running)}`,
    last.until === Infinity && last.from <= NEWEST_KNOWN_JAVA && ` (judged up to Java ${NEWEST_KNOWN_JAVA})`,
    !hasFaults && warningsClause(jars, running),
    silencedClause(jars),
  ];
  // A part of a library can be of use, but a part of an application cannot.
  const isOfUseInPart = whole && part && !jars.some(({ application }) => application);
  return [
    clauses.filter(Boolean).join("") + (whole ? "" : `, but some of its classes need Java ${needs}`),
    ...unnamed,
    ...(isOfUseInPart ? [`Only some of its classes load on ${spellSpans(part)}`] : []),
    ...unjudged(last),
  ];
}

function warningsClause(jars: readonly JarReport[], running: readonly Span[]): string | undefined {
  const isOnRunning = (warning: Finding): boolean =>
    running.some((span) => within(spansOf([warning]), span).length > 0);
  const warnings = jars
    .flatMap(({ findings }) => findings)
    .filter((one) => !one.harmless && (!breaksIfNamed(one) || isOnRunning(one)));
  if (warnings.length === 0) return undefined;
  const spans = running.flatMap((span) => within(spansOf(warnings), span));
  const isEverywhere = spans.length === 0 || running.every((span) => outside(spans, span).length === 0);
  return `, with warnings${isEverywhere ? "" : ` for ${spellSpans(...spans)}`}`;
}

/** An error that the user has silenced does not fail the check, but it is still there. */
function silencedClause(jars: readonly JarReport[]): string | undefined {
  const errors = jars.flatMap(({ suppressed }) =>
    suppressed.filter((one) => isError(one) && one.suppressedBy !== "javas"),
  );
  return errors.length > 0 ? `, apart from ${plural(errors.length, "suppressed error")}` : undefined;
}

/** An open range that starts at a known Java has already said where the judgement ends. */
function unjudged({ from, until }: Span): string[] {
  const last = until === Infinity ? from : until - 1;
  if (last <= NEWEST_KNOWN_JAVA) return [];
  const unknown = spellSpans({ from: Math.max(from, NEWEST_KNOWN_JAVA + 1), until });
  return [
    `Its use of the JDK's API could not be judged in full for ${unknown}: that API is known up to Java ${NEWEST_KNOWN_JAVA}`,
  ];
}

function greatest(values: readonly (number | undefined)[]): number | undefined {
  return values.reduce((most, value) => (value === undefined ? most : Math.max(most ?? 0, value)), undefined);
}
