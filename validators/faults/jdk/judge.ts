import type { Reference } from "../../classfile/code/reference.js";
import { groupBy } from "../../collections.js";
import { DISABLED_METHODS } from "../../facts/jdk-disabled.js";
import type { JdkFault } from "../../linking/jdk-references.js";
import type { Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import { ADD_FLAG, flagCause } from "../../model/multi-release-flag.js";
import { namesJavaIn, promisedSpan, within } from "../../model/javas.js";
import { united } from "../../model/loading-javas.js";
import type { Problem } from "../../model/problem.js";
import { BASE_RELEASE } from "../../model/releases.js";
import type { Reach } from "../../reach/reach.js";
import type { Analysis } from "../analysis.js";
import type { Fault } from "../fault.js";
import { inWhose, upgradeFix } from "../weigh.js";
import { describeJdkFault, subjectOfJdkFault } from "./describe.js";
import { doubtOfLastResort } from "./disabled-methods.js";
import { isChosenByLookUp, isMeantForNewerJava } from "./newer-parts.js";
import type { JdkUse } from "./uses.js";
import { weighChange } from "./weigh-change.js";

/** One problem for each class and target, unless the code tests for it. `rule` keeps the causes of two rules apart. */
export function* judgeJdkUses(analysis: Analysis, uses: readonly JdkUse[], rule: string): Generator<Problem> {
  for (const [entry, ofClass] of groupBy(uses, (use) => use.entry)) {
    for (const [subject, all] of groupBy(ofClass, ({ fault }) => subjectOfJdkFault(fault))) {
      const problem = judge(analysis, entry, all, rule);
      if (problem !== undefined) yield { ...problem, subject };
    }
  }
}

/** A fault that comes only from the JDK's own change is an error once the user has named a Java that has it. */
function isNamed({ promised }: Analysis, { kind }: JdkFault, javas: Reach["javas"]): boolean {
  if (kind === "not-in-runtime") return true;
  if (kind !== "too-new") return namesJavaIn(javas, promised);
  return promised.minJava !== undefined && within(javas, promisedSpan(promised)).length > 0;
}

function judge(
  analysis: Analysis,
  entry: Entry,
  all: readonly [JdkUse, ...JdkUse[]],
  rule: string,
): Problem | undefined {
  // A class can be closed on some Javas and gone on later ones. The fault on a named Java speaks for the others.
  const { fault: jdkFault } = all.find(({ fault }) => isNamed(analysis, fault, [fault.javas])) ?? all[0];
  const sites = all.filter(({ fault }) => fault.kind === jdkFault.kind && fault.throws === jdkFault.throws);
  const fault: Fault = {
    entry,
    sites,
    throws: jdkFault.throws,
    javas: united(sites.map((use) => use.fault.javas)),
  };
  const shownAt = (place: Reference): JdkFault =>
    (sites.find((use) => use.reference === place) ?? all[0]).fault;
  const weighed = weighChange(analysis, fault, {
    isNamed: (javas) => isNamed(analysis, jdkFault, javas),
    isAlwaysTold: jdkFault.kind === "too-new",
    doubtAt: (place) =>
      jdkFault.kind === "too-new" && isMeantForNewerJava(analysis, entry, shownAt(place))
        ? "the class seems to be meant for newer Javas only"
        : isChosenByLookUp(analysis, entry, place, shownAt(place))
          ? "its package looks that class up, and may then choose another object"
          : shownAt(place).kind === "removed"
            ? doubtOfLastResort(analysis, entry, place)
            : undefined,
  });
  if (weighed === undefined) return undefined;

  const shown = shownAt(weighed.place);
  const java = weighed.javas[0]?.from ?? BASE_RELEASE;
  const first = Math.max(shown.javas.from, analysis.promised.minJava ?? 0);
  const { message, fix, cause } = describeJdkFault(entry, shown, first);
  const hasWrongBound = shown.kind === "too-new" && java > first;
  // An application's team can add a library, a module or an export, but cannot change the code of a library.
  const needsUpgrade = !analysis.isOwn(entry) && (shown.kind === "too-new" || shown.kind === "removed");
  // A method that always threw before it was removed has a finding for either, and one upgrade mends both.
  const wasDisabled =
    needsUpgrade &&
    DISABLED_METHODS.some(({ owner, key }) => owner === shown.owner && key === shown.member?.key);
  return {
    ...weighed,
    message: inWhose(analysis, entry, message),
    fix: needsUpgrade
      ? upgradeFix(analysis, entry, java)
      : hasWrongBound
        ? `a test before it lets Java ${java} through: make that test ask for Java ${shown.since}`
        : fix,
    cause: `${wasDisabled ? "jdk-api-disabled" : rule} ${needsUpgrade ? analysis.libraryAt(entry).name : cause}`,
    ...flagRemedy(analysis.jarOf(entry), entry, weighed.place, java),
  };
}

/** A jar without the flag may already hold the copy of the class that does without the target. */
function flagRemedy(
  jar: JarModel,
  entry: Entry,
  { owner, member }: Reference,
  java: number,
): Partial<Problem> {
  const copy = jar.multiRelease ? entry : jar.classAt(entry.className, java);
  const usesIt = (other: Reference): boolean => other.owner === owner && other.member?.key === member?.key;
  if (copy === entry || copy?.loadableClass()?.references().some(usesIt) !== false) return {};
  return {
    fix: `${ADD_FLAG}, so that ${copy.name} is loaded, which does without that`,
    cause: flagCause(jar),
  };
}
