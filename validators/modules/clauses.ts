import { dotted } from "../classfile/spelling.js";
import type { ModuleDescriptor, PackageGrant } from "../classfile/module-descriptor.js";
import { isJdkModuleName } from "./module-name.js";

/**
 * The clauses that every descriptor of a jar must share, in Java's spelling. A versioned descriptor may differ in
 * its plain `requires` of JDK modules, and in any `uses` (JAR specification, "Modular multi-release JAR files").
 */
export function fixedClauses(module: ModuleDescriptor): string[] {
  const requires = module.requires.filter(({ name, transitive }) => transitive || !isJdkModuleName(name));
  return [
    `${module.open ? "open " : ""}module ${module.name}`,
    ...requires.map(
      (required) =>
        `requires ${required.static ? "static " : ""}${required.transitive ? "transitive " : ""}${required.name}`,
    ),
    ...module.exports.map((grant) => `exports ${spellGrant(grant)}`),
    ...module.opens.map((grant) => `opens ${spellGrant(grant)}`),
    ...module.provides.map(
      ({ service, providers }) => `provides ${dotted(service)} with ${providers.map(dotted).join(", ")}`,
    ),
    ...(module.mainClass === undefined ? [] : [`main class ${dotted(module.mainClass)}`]),
  ];
}

function spellGrant(grant: PackageGrant): string {
  return dotted(grant.package) + (grant.to.length === 0 ? "" : ` to ${grant.to.toSorted().join(", ")}`);
}

/** The versions that a descriptor records, of itself and of the modules outside the JDK that it was compiled against. */
export function recordedVersions(module: ModuleDescriptor): string[] {
  const requires = module.requires.filter(({ name }) => !isJdkModuleName(name));
  const versions = [
    [module.name, module.version],
    ...requires.map(({ name, compiledVersion }) => [name, compiledVersion]),
  ];
  return versions.flatMap(([name, version]) => (version === undefined ? [] : `${name}@${version}`));
}

/** The names that the list holds more than once. */
export function repeated(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return [...new Set(names.filter((name) => seen.size === seen.add(name).size))];
}

/** The services that a descriptor uses or provides. */
export function servicesOf({ uses, provides }: ModuleDescriptor): string[] {
  return [...new Set([...uses, ...provides.map(({ service }) => service)])];
}
