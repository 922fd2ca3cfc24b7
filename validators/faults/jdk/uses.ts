import { needsObject, type Reference } from "../../classfile/code/reference.js";
import { javaOf, usesPreview } from "../../classfile/versions.js";
import { gainedNames, lostNames, mayBeLost } from "../../linking/jdk-changes.js";
import type { JdkFault } from "../../linking/jdk-references.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { viewOf } from "../../linking/linker.js";
import { resolveMember } from "../../linking/resolve.js";
import type { View } from "../../linking/view.js";
import { DESCRIPTOR, type Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import type { Span } from "../../model/releases.js";
import { loadedSpan } from "../../modules/spans.js";
import type { Analysis } from "../analysis.js";
import { neededBy } from "../exploration.js";
import type { FaultSite } from "../fault.js";
import { doubtfulReferences } from "../links/doubtful.js";
import { loadableFailures } from "../links/in-application.js";

/** A reference that some JDK fails. */
export interface JdkUse extends FaultSite {
  readonly entry: Entry;
  readonly fault: JdkFault;
}

/** The uses of what a JDK does not have yet, or else of what it has lost. */
export function jdkUses(analysis: Analysis, isTooNew: boolean): JdkUse[] {
  const { library } = analysis;
  const uses =
    library === undefined ? inApplication(analysis) : (isTooNew ? tooNewIn : lostIn)(analysis, library);
  // Java 9 and 10 still have the modules of Java EE, but do not resolve them, so a library's copy is loaded there too.
  const isSupplied = ({ entry, fault }: JdkUse): boolean =>
    fault.kind === "left" &&
    analysis.loaders
      .linkerOf(entry)
      .jars.holdersOf(fault.owner)
      .some((jar) => jar.classAt(fault.owner, 0));
  return uses.filter((use) => (use.fault.kind === "too-new") === isTooNew && !isSupplied(use));
}

function inApplication(analysis: Analysis): JdkUse[] {
  const {
    loaders,
    exploration: { graph, jdkUses },
  } = analysis;
  const judge = (entry: Entry, site: FaultSite, span: Span): JdkUse[] =>
    loaders
      .linkerOf(entry)
      .jdkReferences.judge(site.reference, span, span.from)
      .filter(
        (fault) =>
          !(fault.kind === "left" && loaders.maySupply(fault.owner)) && !lacksObject(site.reference, fault),
      )
      .map((fault) => ({ ...site, entry, fault }));
  return [
    ...loadableFailures(analysis).flatMap(({ code, reference, span }) =>
      judge(code.entry, { reference, inVerifier: code.stage === "initialize" }, span),
    ),
    ...(jdkUses?.sites ?? []).flatMap(({ from: { entry }, site, javas }) =>
      graph.javas
        .spans(graph.javas.where(javas, (java) => java >= neededBy(entry)))
        .flatMap((span) => judge(entry, { reference: site }, span)),
    ),
  ];
}

/** A class that the JDK lacks has no objects, so the program fails where it would make one, or never gets to use it. */
function lacksObject(reference: Reference, { throws }: JdkFault): boolean {
  return throws === "NoClassDefFoundError" && needsObject(reference) && !reference.inLambda;
}

/** Each method is read by itself only where the class as a whole has such a use. */
function usesOf(
  analysis: Analysis,
  entry: Entry,
  candidates: readonly Reference[],
  judge: (reference: Reference) => JdkFault[],
): JdkUse[] {
  if (!candidates.some((reference) => judge(reference).length > 0)) return [];
  return analysis
    .referencesByMethod(entry)
    .flatMap((reference) =>
      judge(reference).map((fault) => ({ entry, reference, fault, inVerifier: reference.use === "convert" })),
    );
}

/** Only the Java that a class with preview features was compiled for loads it. */
function lostIn(analysis: Analysis, jar: JarModel): JdkUse[] {
  return jar.files.flatMap((entry) => {
    const classFile = entry.loadableClass();
    if (!classFile?.mayMention(jar.derived(lostNames)) || usesPreview(classFile)) return [];
    const { jdk, jdkReferences } = analysis.loaders.main;
    const span = { ...loadedSpan(jar, entry), from: jar.classSpan(entry).from };
    return usesOf(analysis, entry, classFile.references(), (reference) =>
      mayBeLost(jdk.losses(), reference) ? jdkReferences.judge(reference, span) : [],
    );
  });
}

/** The Java that a class of a library is meant for: that of its layer, or the promised one. It must be able to load the class. */
export function promisedFor(entry: Entry, minJava: number | undefined): number | undefined {
  const promised = entry.release === undefined ? minJava : Math.max(entry.release, minJava ?? 0);
  const classFile = promised === undefined || entry.path === DESCRIPTOR ? undefined : entry.classFile();
  return classFile === undefined || promised === undefined || javaOf(classFile) > promised
    ? undefined
    : promised;
}

function tooNewIn(analysis: Analysis, jar: JarModel): JdkUse[] {
  const { minJava } = analysis.promised;
  return (minJava === undefined ? jar.versioned : jar.files).flatMap((entry) => {
    const promised = entry.isStray ? undefined : promisedFor(entry, minJava);
    if (promised === undefined) return [];
    const { jdk, jdkReferences } = analysis.loaders.main;
    const release = Math.max(promised, jdk.oldest);
    if (release > jdk.newest || release >= jar.spanOf(entry).until) return [];
    const references =
      release === entry.release ? doubtfulReferences(jar, entry) : candidates(jar, entry, release);
    return usesOf(analysis, entry, references, (reference) =>
      mayBeTooNew(viewOf(jar, release), reference)
        ? jdkReferences.judge(reference, jar.classSpan(entry), release)
        : [],
    );
  });
}

/** Without dependencies, which are further ways to inherit from the JDK, names alone rule out most classes and references. */
function candidates(jar: JarModel, entry: Entry, release: number): readonly Reference[] {
  const classFile = entry.classFile();
  if (classFile === undefined || jar.dependencies !== undefined) return classFile?.references() ?? [];
  const gained = jar.derivedFor(gainedNames, release);
  if (!classFile.mayMention(gained.filter)) return [];
  return classFile
    .references()
    .filter(
      (reference) => gained.mayInherit(reference) || jar.classAt(reference.owner, release) === undefined,
    );
}

function mayBeTooNew(view: View, { owner, member }: Reference): boolean {
  const type = view.find(owner);
  if (type === undefined) return true;
  if (member === undefined || type.open || !type.first(isJdkTypeButObject)) return false;
  return resolveMember(type, member) === undefined;
}

/** Object has gained no member, so the members of a class that has no other JDK type above it need not be read. */
function isJdkTypeButObject({ entry, name }: LinkedClass): true | undefined {
  return (entry === undefined && name !== "java/lang/Object") || undefined;
}
