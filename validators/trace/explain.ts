import { dotted } from "../classfile/spelling.js";
import { Analysis } from "../faults/analysis.js";
import type { Finding } from "../finding.js";
import { libraryLinker } from "../linking/linker.js";
import type { JarModel } from "../model/jar.js";
import type { Promised } from "../model/javas.js";
import { knownReleases } from "../model/jdk-api.js";
import type { Program } from "../model/program.js";
import {
  classTooNew,
  closedPackage,
  missingBody,
  missingEntryPoint,
  missingImplementation,
  predicted,
} from "./causes.js";
import type { Answer, Explanation } from "./explanation.js";
import { isJvmError, type Log, uninitializedClassOf } from "./log.js";
import { brokenReference } from "./references.js";
import { Search } from "./search.js";
import { whereabouts } from "./whereabouts.js";

/** What was checked, and what the rules found in it. */
export interface Checked extends Promised {
  readonly jar: JarModel;
  readonly classPath?: readonly JarModel[];
  readonly modulePath?: readonly JarModel[];
  readonly java?: number;
  /** Those of an application. */
  readonly programs?: readonly Program[];
  readonly findings: readonly Finding[];
}

/** What a reference to a class that is there can throw. Of other errors, the rules know more than the linker. */
const OF_LINKS = new Set([
  "AbstractMethodError",
  "BootstrapMethodError",
  "ClassCircularityError",
  "IllegalAccessError",
  "IncompatibleClassChangeError",
  "InstantiationError",
  "NoSuchFieldError",
  "NoSuchMethodError",
  "VerifyError",
]);

/**
 * Explains each error of the JVM in a log, and each other exception that a finding predicts. The log is the proof that the
 * code runs, so no way to it is looked for.
 */
export function explainLog(log: Log, checked: Checked): Explanation[] {
  const { jar, modulePath = [], classPath = [], findings } = checked;
  const programs = checked.programs ?? [libraryLinker(jar.among(modulePath, classPath)).program];
  const analyses = programs.map((program) => new Analysis(program, jar.platform, checked));
  const javas = javasOf(log, checked);
  return log.errors.flatMap((error) => {
    const heading = { error: error.name, message: error.message, line: error.line };
    const searches = analyses.flatMap((analysis) => javas.map((java) => new Search(analysis, error, java)));
    for (const search of searches) {
      const answer = missingImplementation(search) ?? causeOf(search, findings);
      if (answer !== undefined) return { ...heading, found: true, ...answer };
    }
    const search = searches.find(({ caller }) => caller !== undefined) ?? searches[0];
    return search && isJvmError(error) ? { ...heading, found: false, ...whyNot(search, log) } : [];
  });
}

/** The one Java that the user names, or else that of the log, or else each promised one: from the newest whose API is known down, and then the later ones. */
function javasOf({ java }: Log, checked: Checked): number[] {
  const { jar, minJava = checked.java ?? 0, maxJava = checked.java ?? Infinity } = checked;
  if (minJava === maxJava) return [minJava];
  if (java !== undefined) return [java];
  const jdk = jar.platform.jdkApi();
  const promised = knownReleases(jdk).filter((one) => one >= minJava && one <= maxJava);
  const later = promised.filter((one) => one > jdk.newestComplete);
  const complete = promised.filter((one) => one <= jdk.newestComplete);
  return promised.length > 0 ? [...complete.reverse(), ...later] : [minJava || maxJava];
}

function causeOf(search: Search, findings: readonly Finding[]): Answer | undefined {
  const { error, missing, frame } = search;
  if (missing !== undefined)
    return (
      missingEntryPoint(search) ??
      brokenReference(search) ??
      (frame ? undefined : predicted(search, findings))
    );
  if (OF_LINKS.has(error.name)) return missingBody(search) ?? brokenReference(search);
  return classTooNew(search) ?? closedPackage(search) ?? predicted(search, findings);
}

function whyNot(search: Search, log: Log): Answer {
  const { analysis, error, frame, caller, missing, message, java } = search;
  if (uninitializedClassOf(error))
    return {
      what: "this only follows from an earlier error in that class's static initializer; look for that one further up in the log",
    };
  const type = search.named.find(({ entry }) => entry !== undefined && entry !== caller);
  const member = error.name.startsWith("NoSuch")
    ? type?.lineage().flatMap(({ members }) => members.filter((one) => message.namesMember(one)))[0]
    : undefined;
  const here = caller && analysis.jarOf(caller).fileName;
  const reasons = [
    frame && !caller && `${dotted(frame.className)}, in which it was thrown, is in none of these jars`,
    frame?.jar &&
      here &&
      frame.jar !== here &&
      `the log has ${dotted(frame.className)} from ${frame.jar}, and here it is in ${here}`,
    log.java !== undefined &&
      log.java !== java &&
      `the log is from Java ${log.java}, and this check is for Java ${java}`,
    missing && type && `${dotted(missing)} is there`,
    member && type && `${dotted(type.name)} has that member`,
  ].filter(Boolean);
  const plain = missing
    ? `no code here that fits the stack trace uses ${dotted(missing)}`
    : "no code here that fits the stack trace fails in this way";
  return { what: reasons.join("; ") || plain, ...(type && whereabouts(search, type.name, member)) };
}
