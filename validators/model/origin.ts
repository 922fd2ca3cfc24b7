import { packageOf } from "../classfile/class-model.js";
import { type Artifact, recordedArtifacts, spellArtifact } from "./artifacts.js";
import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";
import { classesByPackage } from "./jar-set.js";
import { mergeOf } from "./merge.js";
import { isRelocated, PackageOwners } from "./package-owners.js";

export { type Artifact, recordedArtifacts, spellArtifact };

/** Whose code an entry is, or without an entry the jar. It is `undefined` when that is unsure. */
export function originOf(jar: JarModel, entry?: Entry): string | undefined {
  const source = entry && mergeOf(jar)?.sourceOf(entry);
  if (source !== undefined) return originOf(source.original);
  const artifacts = jar.derived(recordedArtifacts);
  if (artifacts.length === 0) return jar.fileName;
  const own = jar.derived(ownArtifact);
  if (entry?.isClass && mergeOf(jar) !== undefined && !isOfUnnamedLibrary(jar, entry)) return originOf(jar);
  if (entry === undefined || entry === jar.manifestEntry) return own ? spellArtifact(own) : jar.fileName;
  const name = packageOfEntry(entry);
  const owner = name === undefined ? undefined : jar.derived(packageOwners).ownerOf(name);
  if (owner !== undefined) return spellArtifact(owner);
  return own !== undefined && artifacts.length === 1 && !isBundled(jar, name)
    ? spellArtifact(own)
    : undefined;
}

/** Whether Maven's records give a class to a library that is not among the originals of the jar. */
export function isOfUnnamedLibrary(jar: JarModel, { className }: Entry): boolean {
  const unnamed = jar.derived(unnamedArtifacts);
  const owner = unnamed.size === 0 ? undefined : jar.derived(packageOwners).ownerOf(packageOf(className));
  return owner !== undefined && unnamed.has(owner);
}

function unnamedArtifacts(jar: JarModel): Set<Artifact> {
  const named = new Set(jar.originals.flatMap((one) => one.derived(recordedArtifacts).map(spellArtifact)));
  const rest = jar.derived(recordedArtifacts).filter((artifact) => !named.has(spellArtifact(artifact)));
  const own = jar.derived(ownArtifact) ?? rest[0];
  return new Set(rest.filter((artifact) => artifact !== own));
}

/** A class tells its own package, wherever it lies. */
function packageOfEntry(entry: Entry): string | undefined {
  const name = packageOf(entry.classFile()?.name ?? entry.path);
  return name === "" || name.startsWith("META-INF") ? undefined : name;
}

/** The artifact that the file is named for. A single one is the jar's own, unless the jar has bundled it. */
function ownArtifact(jar: JarModel): Artifact | undefined {
  const artifacts = jar.derived(recordedArtifacts);
  const stem = `${jar.fileName?.replace(/\.\w+$/, "")}-`;
  const named =
    artifacts.find(({ name, version }) => stem.startsWith(`${name}-${version}`)) ??
    artifacts.find(({ name }) => stem === `${name}-`);
  if (named !== undefined || artifacts.length > 1) return named;
  const owners = new PackageOwners(artifacts, jar.derived(classPackages), undefined, jar.platform.charge);
  const owned = [...jar.derived(classPackages)].filter((name) => owners.ownerOf(name) !== undefined);
  const namespaces = new Set(owned.filter((name) => !isRelocated(name)).map(namespaceOf));
  const isAlone = [...jar.derived(classPackages)].every((name) => namespaces.has(namespaceOf(name)));
  // Where no package tells, a file that is named as a release of something else does.
  const isOtherRelease = /.-\d/.test(stem);
  return (owned.length === 0 ? !isOtherRelease : isAlone) ? artifacts[0] : undefined;
}

/** Bundling tools write the project's own entries first. */
function packageOwners(jar: JarModel): PackageOwners {
  const artifacts = jar.derived(recordedArtifacts);
  return new PackageOwners(
    artifacts,
    jar.derived(classPackages),
    jar.derived(ownArtifact) ?? artifacts[0],
    jar.platform.charge,
  );
}

/** Whether a package in a jar with one artifact seems to be that of a library which recorded none. */
function isBundled(jar: JarModel, name: string | undefined): boolean {
  if (name === undefined) return false;
  const namespaces = jar.derived(ownedNamespaces);
  return isRelocated(name) || (namespaces.size > 0 && !namespaces.has(namespaceOf(name)));
}

function ownedNamespaces(jar: JarModel): Set<string> {
  const owners = jar.derived(packageOwners);
  return new Set([...jar.derived(classPackages)].filter((name) => owners.ownerOf(name)).map(namespaceOf));
}

function classPackages(jar: JarModel): Set<string> {
  // The classes of one folder are of one package, so mostly only the first need be read.
  const speakerOf = (classes: readonly Entry[]): Entry =>
    classes.find((one) => one.loadableClass()) ?? (classes[0] as Entry);
  return new Set(
    [...jar.derived(classesByPackage).values()].flatMap(
      (classes) => packageOfEntry(speakerOf(classes)) ?? [],
    ),
  );
}

/** The start of a package's name that tells whose it is: `com/acme` or `kotlin`. */
export function namespaceOf(name: string): string {
  return /^(?:[a-z]{2,3}\/)?[^/]*/.exec(name)?.[0] ?? name;
}
