import { dotted } from "../classfile/spelling.js";
import type { Analysis } from "../faults/analysis.js";
import { neededBy } from "../faults/exploration.js";
import { isGivenClasses, type Reader, readersOf } from "../faults/readers/readers.js";
import { type Reading, readingsOf } from "../faults/readers/readings.js";
import { inWhose, upgradeFix, weigh } from "../faults/weigh.js";
import { errorOnceNamed, namesJavaIn, within } from "../model/javas.js";
import type { Problem } from "../model/problem.js";
import type { Span } from "../model/releases.js";
import { type Reach, severityOf } from "../reach/reach.js";
import type { Rule } from "./rule.js";

const THROWS = "IllegalArgumentException";

export const classReaderOutdated: Rule = {
  id: "class-reader-outdated",
  defaultSeverity: "error",
  summary: "A reader of class files, such as ASM, refuses the application's classes or the JDK's.",
  scope: "library",

  *checkProgram({ analysis }) {
    if (analysis.library !== undefined) return;
    for (const reader of readersOf(analysis)) yield* judge(analysis, reader);
  },
};

/** Classes that are too new for the reader, and the Javas on which it meets them. */
interface TooNew {
  readonly reads: Reading["reads"];
  readonly java: number;
  readonly javas: readonly Span[];
}

function tooNewFor(analysis: Analysis, { newest }: Reader): TooNew[] {
  const { loaded, javas } = analysis.exploration.graph;
  const { minJava = 0, maxJava = minJava } = analysis.promised;
  const own = [...loaded.keys()].reduce(
    (most, entry) => (analysis.isOwn(entry) ? Math.max(most, neededBy(entry)) : most),
    0,
  );
  const later = within([javas.span], { from: newest + 1, until: Infinity });
  const all: TooNew[] = [
    { reads: "application", java: own, javas: own > newest ? [javas.span] : [] },
    { reads: "jdk", java: Math.max(newest + 1, maxJava), javas: later },
  ];
  return all.filter((one) => one.javas.length > 0);
}

function judge(analysis: Analysis, reader: Reader): Problem[] {
  const candidates = tooNewFor(analysis, reader);
  const readings = candidates.length === 0 ? [] : readingsOf(analysis, reader);
  const isNamed = ({ reads, javas }: TooNew): boolean =>
    reads === "application" || namesJavaIn(javas, analysis.promised);
  const known = candidates.flatMap((tooNew) =>
    readings
      .filter(({ reads }) => reads === tooNew.reads)
      .map(({ call, isThrownLater }) => {
        const fault = { entry: call.entry, sites: [call], javas: tooNew.javas };
        return { tooNew, reach: analysis.reachOf({ ...fault, throws: isThrownLater ? "" : THROWS }) };
      }),
  );
  const shown = known.find(({ reach }) => reach.kind === "reached");
  if (shown !== undefined)
    return [
      { ...describe(analysis, reader, shown.tooNew, shown.reach), ...errorOnceNamed(isNamed(shown.tooNew)) },
    ];

  // Some Java is too new for every reader, so a guess is told only of a Java that was named.
  const tooNew = candidates.find(isNamed);
  if (tooNew === undefined || reader.method === undefined) return [];
  const running = analysis.exploration.graph.methodOf(reader.entry, reader.method);
  if (!isGivenClasses(running, reader)) return [];
  const reach = analysis.reachOfAny([running], { javas: tooNew.javas, throws: THROWS });
  if (severityOf(reach) === undefined) return [];
  const problem = describe(analysis, reader, tooNew, reach);
  return [
    { ...problem, severity: "warning", consequence: `${problem.consequence}, if it is given such a class` },
  ];
}

function describe(analysis: Analysis, reader: Reader, tooNew: TooNew, reach: Reach): Problem {
  const { entry, newest } = reader;
  const isJdk = tooNew.reads === "jdk";
  const refused = isJdk
    ? "and so none of a later JDK"
    : `but the application's are compiled for Java ${tooNew.java}`;
  const later = analysis.promised.maxJava === undefined ? ", and each later Java that you run it on" : "";
  const otherwise = isJdk ? later : `, or compile the application with --release ${newest}`;
  return {
    ...weigh(analysis, reach, THROWS),
    jar: analysis.jarOf(entry),
    entry,
    message: inWhose(
      analysis,
      entry,
      `${dotted(entry.className)} accepts classes up to Java ${newest}, ${refused}`,
    ),
    fix: upgradeFix(analysis, entry, tooNew.java, otherwise),
    cause: `class-reader-outdated ${analysis.libraryAt(entry).name}`,
  };
}
