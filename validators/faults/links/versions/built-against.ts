import { packageOf } from "../../../classfile/class-model.js";
import { dotted } from "../../../classfile/spelling.js";
import { type Artifact, idOf, recordedArtifacts } from "../../../model/artifacts.js";
import type { Entry } from "../../../model/entry.js";
import type { JarModel } from "../../../model/jar.js";
import { classPackages } from "../../../model/jar-set.js";
import { originOf } from "../../../model/origin.js";
import { clausesOf } from "../../../modules/osgi.js";
import type { Analysis } from "../../analysis.js";
import { pomsOf } from "./poms.js";
import { repositoryOf } from "./repository.js";

/** The library that a class belongs to. Its group is empty where only the name of its file tells the rest. */
export function artifactOf(analysis: Analysis, entry: Entry): Artifact | undefined {
  const jar = analysis.jarOf(entry);
  const [, group, name = "", version = ""] =
    /^([^:]+):([^:]+):([^:]+)$/.exec(originOf(jar, entry) ?? "") ?? [];
  if (group !== undefined) return { group, name, version };
  return analysis.libraryAt(entry).name === jar.fileName ? jar.derived(artifactByName) : undefined;
}

function nameAndVersionOf({ fileName = "" }: JarModel): Omit<Artifact, "group"> | undefined {
  const [, name, version = ""] = /^(.*?)-(\d[\w.-]*)\.jar$/.exec(fileName) ?? [];
  return name === undefined ? undefined : { name, version };
}

function artifactByName(jar: JarModel): Artifact | undefined {
  const named = nameAndVersionOf(jar);
  const group = named && repositoryOf(jar)?.groupOf(named.name, named.version, jar.derived(classPackages));
  return named && { ...named, group: group ?? "" };
}

/**
 * The version of the library of `used` that the caller's was built against. A pom may name it. Modules of one project
 * share theirs, and an OSGi range gives at least its start, which is no release and so has no group.
 */
export function builtAgainst(analysis: Analysis, caller: Entry, used: Entry): Artifact | undefined {
  const jar = analysis.jarOf(caller);
  const user = artifactOf(analysis, caller);
  const [group = "", name = ""] = analysis.libraryAt(used).pattern?.split(":") ?? [];
  const other = artifactOf(analysis, used) ?? { group, name, version: "" };
  const isOther = (one: Artifact): boolean =>
    one.name === other.name && [one.group, ""].includes(other.group);
  const resolved = user && jar.derived(pomsOf).resolved(user, isOther);
  if (resolved !== undefined) return resolved;
  const declared = user && jar.derived(pomsOf).declared(user, isOther);
  const range = jar.derived(importedVersions).get(dotted(packageOf(used.className)));
  const isInRange = range === undefined || `${user?.version}.`.startsWith(`${range}.`);
  // Without a pom or a range, only a file's name would speak for the kinship, and that is too little to name a version.
  const isBacked = declared !== undefined || range !== undefined || user?.group !== "";
  if (user !== undefined && isBacked && isInRange && areSiblings(user, other))
    return { ...(declared ?? other), version: user.version };
  return range === undefined ? undefined : { ...other, group: "", version: range };
}

/** Whether the library of `used` has the version that the caller's was built against, as far as poms or the names of the two tell. */
export function isAsBuilt(analysis: Analysis, caller: Entry, used: Entry): boolean {
  const [user, present] = [artifactOf(analysis, caller), artifactOf(analysis, used)];
  if (user === undefined || present === undefined) return false;
  const wanted = builtAgainst(analysis, caller, used) ?? (areSiblings(user, present) ? user : undefined);
  return `${present.version}.`.startsWith(`${wanted?.version}.`);
}

/** The newer version that all other modules of a library's project have in the program, if there are several and they agree. */
export function versionOfSiblings({ loaders }: Analysis, library: Artifact): Artifact | undefined {
  const siblings = loaders.main.jars.jars
    .flatMap((jar) => jar.derived(recordedArtifacts))
    .filter((one) => one.group === library.group && one.name !== library.name && areSiblings(one, library));
  const [version = "", ...others] = new Set(siblings.map((one) => one.version));
  const isAgreed = siblings.length > 1 && others.length === 0;
  return isAgreed && compareVersions(version, library.version) > 0 ? { ...library, version } : undefined;
}

/** The other modules of a library's project that the program has in the same version. They must change with it. */
export function siblingsOf({ loaders }: Analysis, library: Artifact): string[] {
  return loaders.main.jars.jars.flatMap((jar) => {
    const recorded = jar.derived(recordedArtifacts);
    const named = nameAndVersionOf(jar);
    return (recorded.length > 0 ? recorded : named ? [{ ...named, group: library.group }] : [])
      .filter(
        (one) => one.name !== library.name && one.version === library.version && areSiblings(one, library),
      )
      .map(({ name }) => name);
  });
}

/** The modules of a project, such as `netty-codec` and `netty-buffer`, start with its name, and so do their groups. */
function areSiblings(one: Artifact, other: Artifact): boolean {
  const projectOf = (artifact: Artifact): string =>
    idOf(artifact).replace(/^([^.:]*\.?[^.:]*)[^:]*:([^-]*).*/, "$1:$2");
  return `${one.name}${other.name}`.includes("-") && projectOf(one) === projectOf(other);
}

function importedVersions(jar: JarModel): Map<string, string | undefined> {
  return new Map(
    clausesOf(jar, "Import-Package").flatMap(({ names, attributes }) =>
      names.map((name) => [name, /\d+(?:\.\d+)?/.exec(attributes.get("version") ?? "")?.[0]] as const),
    ),
  );
}

/** By the numbers that both start with. It is 0 where those are equal, or one has none. */
export function compareVersions(one: string, other: string): number {
  const [a = [], b = []] = [one, other].map((version) =>
    /^\d+(?:\.\d+)*/.exec(version)?.[0].split(".").map(Number),
  );
  const at = a.findIndex((number, index) => index < b.length && number !== b[index]);
  return at < 0 ? 0 : (a[at] as number) - (b[at] as number);
}
