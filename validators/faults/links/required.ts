import { classPackages } from "../../model/jar-set.js";
import { artifactOf, builtAgainst, compareVersions } from "./versions/built-against.js";
import { type Dependency, pomsOf } from "./versions/poms.js";
import { packageOf } from "../../classfile/class-model.js";
import { dotted } from "../../classfile/spelling.js";
import { type Artifact, idOf, recordedArtifacts } from "../../model/artifacts.js";
import { DESCRIPTOR, type Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import { libraryOf } from "../../model/libraries.js";
import { PackageOwners } from "../../model/package-owners.js";
import { clausesOf } from "../../modules/osgi.js";
import { isExcludedOnPurpose, isPartOfLibrary } from "../../facts/frameworks/absent.js";
import { Code, type Node, Target } from "../../reach/nodes.js";
import { isStraight } from "../../reach/reach.js";
import { Stage } from "../../reach/sources/components/census.js";
import type { Analysis } from "../analysis.js";
import type { BrokenLink } from "./broken-link.js";

/** These uses need an object of the class, which other code must have made. */
const ON_OBJECTS = ["invokevirtual", "invokeinterface", "getfield", "putfield"];

/** Whether a package that a library uses, and that is nowhere, is more than an optional dependency. */
export function isNeeded(analysis: Analysis, link: BrokenLink): boolean {
  const { entry, faults, sites } = link;
  const { culprit } = faults[0];
  const onLoading = sites.filter(({ reference }) => reference.from === undefined);
  const branches = (): number => (isDeclaredOptional(analysis, entry, culprit) ? 0 : 1);
  return (
    isPartOfLibrary(culprit, entry.className) ||
    (requiredFor(analysis, entry, culprit) !== undefined && !isExcludedOnPurpose(culprit)) ||
    inOutdatedDependency(analysis, entry, culprit) !== undefined ||
    (onLoading.length > 0 && mayBeRequired(analysis, entry, culprit)) ||
    onLoading.some(({ way }) => way !== undefined || isChosen(analysis, entry, branches())) ||
    analysis.isInevitable(link)
  );
}

/**
 * Whether at most this many branches lie between the application's own code, or a container, and the loading of the class.
 * Deeper inside, libraries hold whole classes for their optional dependencies, and choose them by tests of data.
 */
function isChosen(analysis: Analysis, entry: Entry, branches: number): boolean {
  let nodes = new Set<Node | undefined>([analysis.exploration.graph.loaded.get(entry)]);
  for (let left = branches; left >= 0; left--) {
    const behindBranch = new Set<Node | undefined>();
    for (const node of nodes) {
      for (const way of node?.ways ?? []) {
        const { from, dependsOn } = way;
        if (from instanceof Stage ? from.isSure : from instanceof Code && analysis.isOwn(from.entry))
          return true;
        const isLoading = node instanceof Code && node.stage === "load";
        if (isLoading && from instanceof Target && ON_OBJECTS.includes(from.use)) continue;
        if (from instanceof Stage || dependsOn === "setting") continue;
        if (isStraight(way)) nodes.add(from);
        else if (way.site !== undefined && way.site.use !== "class") behindBranch.add(from);
      }
    }
    nodes = behindBranch;
  }
  return false;
}

/** The dependency that the pom of the caller's library requires, that the program lacks, and whose name fits the missing class. */
export function requiredFor(analysis: Analysis, caller: Entry, missing: string): Dependency | undefined {
  const dependency = fittingDependency(analysis, caller, missing);
  if (dependency === undefined || !isAbsent(analysis, dependency)) return undefined;
  return (dependency.isRequired() ?? !isImportedOptionally(analysis, caller, missing))
    ? dependency
    : undefined;
}

/**
 * A class of the dependency that the pom requires and whose name fits the missing class, if the program has another version of it than
 * the caller's library was built against. Where that version is not known, the dependency must have the package above the missing one.
 */
export function inOutdatedDependency(analysis: Analysis, caller: Entry, missing: string): Entry | undefined {
  const dependency = fittingDependency(analysis, caller, missing);
  const jar = dependency && analysis.loaders.main.jars.jars.find((one) => holds(one, dependency));
  if (jar === undefined || isImportedOptionally(analysis, caller, missing)) return undefined;
  const used = jar.files.find(
    (entry) =>
      entry.isClass && entry.path !== DESCRIPTOR && artifactOf(analysis, entry)?.name === dependency?.name,
  );
  if (used === undefined || dependency?.isRequired() === false) return undefined;
  const [present, wanted] = [artifactOf(analysis, used), builtAgainst(analysis, caller, used)];
  const isOutdated = wanted
    ? compareVersions(present?.version ?? "", wanted.version) !== 0
    : jar.derived(classPackages).has(packageOf(packageOf(missing)));
  return isOutdated ? used : undefined;
}

/** An artifact's name need not tell its packages. So where a pom has only required dependencies, the package is that of an absent one. */
function mayBeRequired(analysis: Analysis, caller: Entry, missing: string): boolean {
  return (
    absentDependencies(analysis, caller).length > 0 &&
    dependenciesAt(analysis, caller).every(({ isRequired }) => isRequired() !== false) &&
    !isDeclaredOptional(analysis, caller, missing) &&
    !isExcludedOnPurpose(missing)
  );
}

/** The dependencies that the pom of the class's library requires, and that the program lacks. */
export function absentDependencies(analysis: Analysis, entry: Entry): Dependency[] {
  return dependenciesAt(analysis, entry).filter(
    (one) => isAbsent(analysis, one) && one.isRequired() !== false,
  );
}

/** Whether the caller's library says that it can do without the package: its pom or its OSGi manifest does, or all that its pom requires is there. */
function isDeclaredOptional(analysis: Analysis, caller: Entry, missing: string): boolean {
  const dependencies = dependenciesAt(analysis, caller);
  return (
    fittingDependency(analysis, caller, missing)?.isRequired() === false ||
    (dependencies.length > 0 && absentDependencies(analysis, caller).length === 0) ||
    isImportedOptionally(analysis, caller, missing)
  );
}

function isImportedOptionally(analysis: Analysis, caller: Entry, missing: string): boolean {
  return analysis
    .jarOf(caller)
    .derived(optionalImports)
    .has(dotted(packageOf(missing)));
}

/** `id` is `group:artifact`. */
function dependenciesOf(jar: JarModel, id: string): Dependency[] {
  const [group = "", name = ""] = id.split(":");
  return jar.derived(pomsOf).packedDependencies({ group, name });
}

function dependenciesAt(analysis: Analysis, entry: Entry): Dependency[] {
  return analysis.jarOf(entry).derivedFor(dependenciesOf, analysis.libraryAt(entry).pattern ?? "");
}

function fittingDependency(analysis: Analysis, caller: Entry, missing: string): Dependency | undefined {
  const dependencies = dependenciesAt(analysis, caller);
  const name = packageOf(missing);
  const owner = new PackageOwners(
    dependencies,
    [name],
    undefined,
    analysis.loaders.main.platform.charge,
  ).ownerOf(name);
  return dependencies.find((dependency) => dependency === owner);
}

export function isAbsent({ loaders }: Analysis, dependency: Artifact): boolean {
  return !loaders.main.jars.jars.some((jar) => holds(jar, dependency));
}

function optionalImports(jar: JarModel): Set<string> {
  const clauses = clausesOf(jar, "Import-Package").filter(
    ({ directives }) => directives.get("resolution") === "optional",
  );
  return new Set(clauses.flatMap(({ names }) => names));
}

function holds(jar: JarModel, dependency: Artifact): boolean {
  return (
    jar.derived(recordedArtifacts).some((artifact) => idOf(artifact) === idOf(dependency)) ||
    jar.derived(libraryOf).pattern === `:${dependency.name}`
  );
}
