import { dotted, simpleName } from "../classfile/spelling.js";
import { type ClassVersion, javaOf, spellVersion, usesPreview } from "../classfile/versions.js";
import { DESCRIPTOR, type Entry, VERSIONS } from "../model/entry.js";
import { packageOf } from "../classfile/class-model.js";
import { neededBy } from "../faults/exploration.js";
import { classesByPackage } from "../model/jar-set.js";
import { groupBy } from "../collections.js";
import type { Analysis } from "../faults/analysis.js";
import { upgradeFix, weigh } from "../faults/weigh.js";
import { type JarModel, oldestRelease } from "../model/jar.js";
import { errorOnceNamed } from "../model/javas.js";
import { united } from "../model/loading-javas.js";
import { originOf } from "../model/origin.js";
import type { Problem } from "../model/problem.js";
import { BASE_RELEASE, layerName, type Span, spellSpans } from "../model/releases.js";
import { foreignRemedy } from "../modules/foreign.js";
import { failedStart } from "../modules/refusal.js";
import { FIRST_MODULAR, isEmpty, loadedSpan, overlap } from "../modules/spans.js";
import { severityOf } from "../reach/reach.js";
import { plural } from "../wording.js";
import type { Rule } from "./rule.js";

export const baseTooNew: Rule = {
  id: "base-too-new",
  defaultSeverity: "error",
  summary: "A base class or descriptor needs a newer Java than --min-java promises.",
  scope: "library",

  checkClass: (entry, { jar, intent: { minJava } }) =>
    minJava !== undefined && entry.path === DESCRIPTOR && entry.release === undefined
      ? checkDescriptor(jar, entry, minJava)
      : undefined,

  *checkProgram({ analysis }) {
    const { library } = analysis;
    const java = library ? promisedJava(analysis, library) : analysis.exploration.graph.javas.span.from;
    if (java === undefined) return;
    const classes = library?.files ?? [...analysis.exploration.graph.loaded.keys()];
    const tooNew = classes.flatMap((entry) => tooNewFor(analysis, entry, java) ?? []);
    if (library !== undefined) yield* tooNew.map((one) => describeClass(one, java));
    else
      for (const same of groupBy(tooNew, ({ entry }) => analysis.libraryAt(entry).name).values())
        yield* describeLibrary(analysis, same);
  },
};

const THROWS = "UnsupportedClassVersionError";

interface TooNew {
  readonly entry: Entry;
  readonly version: ClassVersion;
  /** The Javas that count, ask for this copy, and cannot load it. */
  readonly span: Span;
}

/** With only an upper bound, the jar must at least run on that Java. */
function promisedJava({ promised: { minJava, maxJava } }: Analysis, jar: JarModel): number | undefined {
  return minJava ?? (maxJava !== undefined && jar.derived(oldestRelease) > maxJava ? maxJava : undefined);
}

function tooNewFor(analysis: Analysis, entry: Entry, java: number): TooNew | undefined {
  if (
    !entry.isClass ||
    entry.release !== undefined ||
    entry.path.endsWith(DESCRIPTOR) ||
    entry.path.includes(VERSIONS)
  )
    return undefined;
  const version = entry.version();
  if (version === undefined || (javaOf(version) <= java && !usesPreview(version))) return undefined;
  const needed = usesPreview(version) ? Infinity : javaOf(version);
  const span = { from: java, until: Math.min(needed, loadedSpan(analysis.jarOf(entry), entry).until) };
  // Every promised Java loads a versioned copy instead.
  return isEmpty(span) ? undefined : { entry, version, span };
}

function spellCompiled(version: ClassVersion): string {
  return `is compiled for ${spellVersion(version)}${usesPreview(version) ? " with preview features" : ""}`;
}

function describeClass({ entry, version, span }: TooNew, java: number): Problem {
  // A JVM loads such a class only for code that asks for the annotations of its package.
  const isPackageInfo = simpleName(entry.className) === "package-info";
  return {
    ...(isPackageInfo && { severity: "warning", condition: "caller" }),
    entry,
    message: `${dotted(entry.classFile()?.name ?? entry.className)} ${spellCompiled(version)}, but the jar promises Java ${java}`,
    consequence: `${THROWS} on ${spellSpans(span)}${isPackageInfo ? ", but only for code that asks for the package's annotations" : ""}`,
    fix: `compile the base with --release ${java}, and put what needs more in ${layerName(Math.max(FIRST_MODULAR, javaOf(version)))}`,
    javas: [span],
    throws: THROWS,
    cause: `base compiled for ${javaOf(version)}`,
  };
}

/** An application's team replaces a library as a whole, so all its classes are one finding. */
function* describeLibrary(analysis: Analysis, all: readonly [TooNew, ...TooNew[]]): Generator<Problem> {
  const { graph } = analysis.exploration;
  const question = { javas: united(all.map(({ span }) => span)), throws: THROWS };
  const ways = all.map(({ entry, span }) => ({ from: graph.loaded.get(entry), javas: graph.javas.of(span) }));
  const reach = analysis.exploration.reachability.of(ways, question);
  if (severityOf(reach) === undefined) return;
  const { entry, version } = all.find((one) => one.entry === reach.last) ?? all[0];
  const [jar, library] = [analysis.jarOf(entry), analysis.libraryAt(entry)];
  const java = reach.javas[0]?.from ?? BASE_RELEASE;
  const { minJava, maxJava = Infinity } = analysis.promised;
  const instead = usesPreview(version) ? "" : `, or run on Java ${javaOf(version)}`;
  const isLauncher = jar.location === "" && !analysis.program.own.includes(jar);
  yield {
    ...weigh(analysis, reach, THROWS),
    ...(reach.kind === "reached" && errorOnceNamed(minJava !== undefined || maxJava < javaOf(version))),
    jar,
    // Which class is met first is an accident, so a baseline must not depend on it.
    subject: library.pattern ?? "classes",
    message: `${library.name} ${spellCompiled(version)}, and the application loads ${dotted(entry.className)}${all.length > 1 ? ` and ${plural(all.length - 1, "more class", "more classes")}` : ""} of it`,
    fix: analysis.isOwn(entry)
      ? `compile it with --release ${java}${instead}`
      : isLauncher
        ? `pack it with a launcher that supports Java ${java}${instead}`
        : isFlattened(analysis, entry, java)
          ? `pack the application again, and keep the classes of ${library.name} for later Javas in META-INF/versions: most of its classes suit Java ${java}, so this one has been written over its base copy`
          : upgradeFix(analysis, entry, java, instead),
    origin: originOf(jar, entry),
    cause: `${library.name} is too new`,
  };
}

/** Whether a shaded jar seems to hold a library's versioned class in its base, among neighbours for an older Java. */
function isFlattened(analysis: Analysis, entry: Entry, java: number): boolean {
  const jar = analysis.jarOf(entry);
  const neighbours = jar.derived(classesByPackage).get(packageOf(entry.className)) ?? [];
  const older = neighbours.filter((other) => other.release === undefined && neededBy(other) <= java);
  return analysis.program.own.includes(jar) && 2 * older.length > neighbours.length;
}

/** Java 8 never opens a descriptor. */
function checkDescriptor(jar: JarModel, entry: Entry, minJava: number): Problem[] {
  const version = entry.version();
  if (version === undefined) return [];
  const span = overlap(loadedSpan(jar, entry), {
    from: Math.max(minJava, FIRST_MODULAR),
    until: javaOf(version),
  });
  if (isEmpty(span)) return [];
  return [
    {
      message: `the module descriptor is compiled for ${spellVersion(version)}, but the jar promises Java ${minJava}`,
      consequence: failedStart("FindException", span),
      fix: `compile module-info.java with --release ${span.from}`,
      javas: [span],
      throws: "FindException",
      condition: "module-path",
      cause: `base compiled for ${javaOf(version)}`,
      ...foreignRemedy(jar, entry),
    },
  ];
}
