import { packageOf } from "../classfile/class-model.js";
import type { ModuleDescriptor } from "../classfile/module-descriptor.js";
import { NameFilter } from "../classfile/name-filter.js";
import { dotted } from "../classfile/spelling.js";
import { groupBy } from "../collections.js";
import type { Entry } from "../model/entry.js";
import type { DescriptorCopy, JarModel } from "../model/jar.js";
import { namespaceOf, recordedArtifacts } from "../model/origin.js";
import { clipped } from "../wording.js";
import { entryPoints } from "./entry-points.js";
import { automaticModuleName } from "./module-name.js";
import { claimedPackages, folders, isWithin } from "./packages.js";
import { chargeForDescriptors } from "./spans.js";

/** Each descriptor that came with a bundled library, and a clause that says how we can tell. */
export function foreignDescriptors(jar: JarModel): Map<Entry, string> {
  jar.derived(chargeForDescriptors);
  const foreign = new Map<Entry, string>();
  for (const { entry, module } of jar.descriptors()) {
    const sign = signOfBundling(jar, module);
    if (sign !== undefined) foreign.set(entry, sign);
  }
  return foreign;
}

export function isForeign(jar: JarModel, descriptor: Entry): boolean {
  return jar.derived(foreignDescriptors).has(descriptor);
}

export function ownDescriptors(jar: JarModel): DescriptorCopy[] {
  return jar.descriptors().filter(({ entry }) => !isForeign(jar, entry));
}

/** What mends every fault of a foreign descriptor. It is `undefined` for the jar's own. */
export function foreignRemedy(jar: JarModel, descriptor: Entry): { fix: string; cause: string } | undefined {
  if (!isForeign(jar, descriptor)) return undefined;
  return {
    fix: `delete ${descriptor.name}, which is left over from a bundled library`,
    cause: `foreign ${descriptor.name}`,
  };
}

function signOfBundling(jar: JarModel, module: ModuleDescriptor): string | undefined {
  const root = module.name.replaceAll(".", "/");
  const named = ownPackages(jar, module);
  const held = [...jar.derived(folders)].flatMap(([name, { firstClass }]) =>
    firstClass === undefined || name === "" || name.startsWith("META-INF/") ? [] : name,
  );
  const isKnown = (name: string): boolean => named.has(name) || isWithin(name, root);
  if (held.every(isKnown)) return undefined;

  const isRootOfAll = [...named].every((name) => isWithin(name, root));
  const hasRoot = held.some((name) => isWithin(name, root));
  const namespaces = new Set(isRootOfAll ? [] : [root, ...named].map(namespaceOf));
  const isAtHome = (name: string): boolean => isKnown(name) || namespaces.has(namespaceOf(name));
  if (!hasRoot && ![...named].some((name) => jar.derived(folders).has(name))) {
    // With no clause to go by, or classes in the same namespace, it may just be the jar's own descriptor, gone wrong.
    const isRelocated = module.exports.length > 0 && !held.some(isAtHome);
    return isRelocated
      ? `the jar has none of its packages, such as ${dotted([...named][0] ?? "")}`
      : undefined;
  }

  // A module may well have packages beside the one that it is named for, so this alone needs a second sign.
  const hasArtifacts = jar.derived(recordedArtifacts).length > 1;
  const isStranger = (name: string): boolean =>
    !isAtHome(name) && (hasArtifacts || namespaceOf(name) !== namespaceOf(root));
  const main = jar.derived(entryPoints).find(({ kind }) => kind === "Main-Class")?.name;
  if (main !== undefined && jar.hasClass(main) && packageOf(main) !== "") {
    const isUnlisted = hasArtifacts && module.packages !== undefined && !isKnown(packageOf(main));
    if (isUnlisted || isStranger(packageOf(main)))
      return `the jar's main class ${dotted(main)} is not that module's`;
  }
  const strangers = held.filter(isStranger);
  const header = automaticModuleName(jar);
  if (header !== undefined && strangers.some((name) => isWithin(name, header.replaceAll(".", "/"))))
    return `the manifest names the jar ${clipped(header)}`;
  const user = strangers.length === 0 ? undefined : oneSidedUser(jar, held.filter(isAtHome), strangers);
  return user === undefined ? undefined : `the classes of ${dotted(user)} use it as a library`;
}

/** A shading tool relocates the classes that a descriptor names, such as its providers, and leaves its packages as they were. */
function ownPackages(jar: JarModel, module: ModuleDescriptor): Set<string> {
  const exported = module.exports.map((grant) => grant.package);
  const isRelocated = exported.length > 0 && !exported.some((name) => jar.derived(folders).has(name));
  return new Set([...(isRelocated ? exported : claimedPackages(module)), ...(module.packages ?? [])]);
}

/** A namespace that uses the module's packages, and that the module does not use in turn. A library does not know its users. */
function oneSidedUser(
  jar: JarModel,
  home: readonly string[],
  strangers: readonly string[],
): string | undefined {
  const classes = groupBy(
    jar.files.filter(({ isClass }) => isClass),
    ({ path }) => packageOf(path),
  );
  const mentions = (packages: readonly string[], names: NameFilter, wanted: ReadonlySet<string>): boolean =>
    packages.some((name) =>
      classes.get(name)?.some((entry) => {
        const classFile = entry.loadableClass();
        return (
          classFile?.mayMention(names) &&
          classFile.references().some(({ owner }) => wanted.has(packageOf(owner)))
        );
      }),
    );
  const [homeFilter, homeSet] = [new NameFilter({ packages: home }), new Set(home)];
  for (const [namespace, packages] of groupBy(strangers, namespaceOf)) {
    if (!mentions(packages, homeFilter, homeSet)) continue;
    jar.platform.charge(jar.files.length);
    if (!mentions(home, new NameFilter({ packages }), new Set(packages))) return namespace;
  }
  return undefined;
}
