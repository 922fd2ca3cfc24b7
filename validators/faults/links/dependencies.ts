import { packageOf } from "../../classfile/class-model.js";
import { dotted } from "../../classfile/spelling.js";
import { type Artifact, idOf, recordedArtifacts } from "../../model/artifacts.js";
import { DESCRIPTOR, type Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import { classesByPackage, classPackages } from "../../model/jar-set.js";
import { libraryOf } from "../../model/libraries.js";
import { PackageOwners } from "../../model/package-owners.js";
import { clausesOf } from "../../modules/osgi.js";
import { isExcludedOnPurpose } from "../../facts/frameworks/absent.js";
import type { Analysis } from "../analysis.js";
import { artifactOf, builtAgainst, compareVersions } from "./versions/built-against.js";
import { type Dependency, pomsOf } from "./versions/poms.js";

// What a library's pom and OSGi manifest say of a package that no jar has.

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
  if (jar === undefined || isExcludedOnPurpose(missing) || isImportedOptionally(analysis, caller, missing))
    return undefined;
  const used = Array.from(jar.derived(classesByPackage).values(), ([first]) => first).find(
    (entry) => entry && entry.path !== DESCRIPTOR && artifactOf(analysis, entry)?.name === dependency?.name,
  );
  if (used === undefined || dependency?.isRequired() === false) return undefined;
  const [present, wanted] = [artifactOf(analysis, used), builtAgainst(analysis, caller, used)];
  const isOutdated = wanted
    ? compareVersions(present?.version ?? "", wanted.version) !== 0
    : jar.derived(classPackages).has(packageOf(packageOf(missing)));
  return isOutdated ? used : undefined;
}

/** An artifact's name need not tell its packages. So where a pom has only required dependencies, the package is that of an absent one. */
export function mayBeRequired(analysis: Analysis, caller: Entry, missing: string): boolean {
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
export function isDeclaredOptional(analysis: Analysis, caller: Entry, missing: string): boolean {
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
