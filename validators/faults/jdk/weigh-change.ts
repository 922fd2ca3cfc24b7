import type { Reference } from "../../classfile/code/reference.js";
import { errorOnceNamed, namesJavaIn } from "../../model/javas.js";
import type { Problem } from "../../model/problem.js";
import { type Span, spellSpans } from "../../model/releases.js";
import type { Reach } from "../../reach/reach.js";
import type { Analysis } from "../analysis.js";
import type { Fault, FaultSite } from "../fault.js";
import { conditionOf, EXCUSES, weigh } from "../weigh.js";

interface Terms {
  /** Whether the user has named one of these Javas. Until then the fault is a warning. */
  readonly isNamed?: (javas: readonly Span[]) => boolean;
  /** A doubtful use is told even where no such Java is named. */
  readonly isAlwaysTold?: boolean;
  /** Why the fault need not show at this place, although that is reached. */
  readonly doubtAt?: (place: Reference) => string | undefined;
}

export type WeighedChange = Omit<Problem, "message" | "fix"> & {
  readonly place: Reference;
  readonly javas: readonly Span[];
};

/** How grave a fault is that comes from a difference between JDKs. It is `undefined` if there is nothing to tell. */
export function weighChange(analysis: Analysis, fault: Fault, terms: Terms = {}): WeighedChange | undefined {
  const { entry, sites, throws } = fault;
  const started = analysis.library ? reachInLibrary(analysis, fault) : analysis.reachOf(fault, "entry-point");
  const reach = started.kind === "unreached" && !analysis.library ? analysis.reachOf(fault) : started;
  const named = terms.isNamed?.(reach.javas) ?? namesJavaIn(reach.javas, analysis.promised);
  if (!isTold(analysis, reach, named || terms.isAlwaysTold === true)) return undefined;

  const site = sites.find(({ reference }) => reference === reach.way?.site) ?? sites[0];
  const place = (site as FaultSite).reference;
  const doubt =
    reach.kind !== "reached"
      ? undefined
      : reach !== started
        ? "no entry point is seen to lead there"
        : terms.doubtAt?.(place);
  const excuse = doubt === undefined ? EXCUSES[reach.kind] : `, but ${doubt}`;
  return {
    ...weigh(analysis, reach, throws),
    ...(excuse === "" ? errorOnceNamed(named) : { severity: "warning" }),
    jar: analysis.jarOf(entry),
    entry,
    consequence: `${throws} on ${spellSpans(...reach.javas)} when ${place.from ? "that code runs" : "the class is loaded"}${excuse}`,
    place,
    condition: conditionOf(analysis, fault, reach),
  };
}

/** Without the flag, every Java loads a base class, although the library is otherwise judged with its layers. */
function reachInLibrary(analysis: Analysis, fault: Fault): Reach {
  const { entry, javas } = fault;
  const jar = analysis.jarOf(entry);
  if (jar.multiRelease || entry.later === undefined) return analysis.reachOf(fault, "api");
  return { ...analysis.reachOf({ ...fault, javas: [jar.spanOf(entry)] }, "api"), javas };
}

/** Code that guards itself is how libraries support many Javas, so a doubtful use is told only to someone who asks about that Java. */
function isTold({ library }: Analysis, { kind }: Reach, isAsked: boolean): boolean {
  return (
    kind === "reached" ||
    (isAsked && (kind === "uncertain" || (kind === "unreached" && library !== undefined)))
  );
}
