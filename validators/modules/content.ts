import { packageOf } from "../classfile/class-model.js";
import type { ModuleDescriptor } from "../classfile/module-descriptor.js";
import { dotted } from "../classfile/spelling.js";
import { groupBy } from "../collections.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { serviceFiles } from "../model/services.js";
import { clipped, listed } from "../wording.js";
import { isLegalName, nameProblem } from "./identifiers.js";
import {
  claimedPackages,
  folders,
  foundPackages,
  isWithin,
  listsPackage,
  packageRelease,
} from "./packages.js";
import type { Refusal } from "./refusal.js";
import { classCause, quotedLine, serviceFileCause } from "./service-loader.js";
import type { ExplicitModule } from "./spans.js";
import { splitPackages } from "./split-packages.js";
import { unfoundEntries } from "./stray-versions.js";

// What a JVM asks of the files in a module (see the documentation of ModuleFinder.of and ModuleLayer.defineModules).

export function* explicitRefusals(jar: JarModel, { entry, module }: ExplicitModule): Generator<Refusal> {
  if (module.packages === undefined) {
    yield* unfoundEntries(jar, "NullPointerException");
    yield* looseClass(jar);
    yield* packageRefusals(jar, foundPackages(jar, "explicit"), module);
    for (const provider of new Set(module.provides.flatMap(({ providers }) => providers))) {
      if (packageOf(provider) === "") continue;
      yield {
        subject: `provider ${provider}`,
        message: `the provider ${dotted(provider)} lies outside the module, which has no package ${dotted(packageOf(provider))}`,
        fix: `pack ${clipped(provider)}.class in the base, or drop it from the provides clause`,
        span: { until: packageRelease(jar, module, packageOf(provider)) },
        cause: classCause(provider),
      };
    }
    return;
  }
  yield* packageRefusals(jar, new Map(module.packages.map((name) => [name, entry])), module);
  const unlisted = [...claimedPackages(module)].filter((name) => name !== "" && !listsPackage(module, name));
  if (unlisted.length === 0) return;
  yield {
    subject: "unlisted",
    message: `the descriptor names ${listed(unlisted.map(dotted))}, which its package list (ModulePackages) lacks`,
    fix: relistFix(entry),
    cause: relistCause(entry),
  };
}

export function relistFix({ name }: Entry): string {
  return `write the package list after all classes are packed, or pack ${name} as javac wrote it, without one`;
}

export function relistCause({ name }: Entry): string {
  return `package list ${name}`;
}

export function* automaticRefusals(jar: JarModel): Generator<Refusal> {
  const packages = foundPackages(jar, "automatic");
  yield* unfoundEntries(jar, "FindException");
  yield* looseClass(jar);
  yield* packageRefusals(jar, packages, undefined);
  for (const { entry, service, lines } of jar.derived(serviceFiles)) {
    // A JVM passes over a file whose name is no class name.
    if (!isLegalName(service) || lines.length === 0) continue;
    if (packageOf(service) === "") {
      const message = `the service ${dotted(service)} is in no package, which a module does not allow`;
      yield {
        entry,
        subject: "service",
        message,
        fix: "move the service into a package, or delete the file",
      };
    }
    yield* providerRefusals(entry, lines, packages);
  }
}

function* providerRefusals(
  entry: Entry,
  lines: readonly string[],
  packages: ReadonlyMap<string, Entry>,
): Generator<Refusal> {
  const illegal = lines.find((line) => nameProblem(line) !== undefined);
  if (illegal !== undefined) {
    const message = `the line ${quotedLine(illegal)} is no class name, which an automatic module does not allow`;
    const fix = "write one class name on each line, or move the file out of META-INF/services";
    yield { entry, subject: "syntax", message, fix, cause: serviceFileCause(entry) };
    return;
  }
  const releaseOfPackage = (line: string): number => {
    const first = packages.get(packageOf(line.replaceAll(".", "/")));
    return first === undefined ? Infinity : releaseOf(first);
  };
  for (const [until, providers] of groupBy(lines, releaseOfPackage)) {
    const names = listed(providers.map(clipped));
    const isLate = until !== Infinity;
    yield {
      entry,
      subject: isLate ? `providers before ${until}` : "providers",
      message: `the service file names ${names}, in a package that the automatic module lacks${isLate ? ` before release ${until}` : ""}`,
      fix: isLate
        ? `add a base copy of ${names}`
        : `move ${names} to a service file of the jar that holds that package`,
      span: { until },
      cause: isLate ? classCause(providers[0].replaceAll(".", "/")) : serviceFileCause(entry),
    };
  }
}

function* looseClass(jar: JarModel): Generator<Refusal> {
  const first = jar.derived(folders).get("")?.firstClass;
  if (first === undefined) return;
  const loose = jar.files.filter(
    ({ isClass, className }) => isClass && /^(?!module-info$)[^/]*$/.test(className),
  );
  const names = [...new Set(loose.map(({ className }) => dotted(className)))];
  yield {
    entry: first,
    subject: "unnamed package",
    message: `${listed(names)} ${names.length === 1 ? "is" : "are"} in no package, which a module does not allow`,
    fix: `move ${names.length === 1 ? "it" : "them"} into a package, or delete ${listed(loose.map(({ name }) => clipped(name)))}`,
    span: { from: releaseOf(first) },
  };
}

/** Each package comes with the file that brings it into the module. */
function* packageRefusals(
  jar: JarModel,
  packages: ReadonlyMap<string, Entry>,
  module: ModuleDescriptor | undefined,
): Generator<Refusal> {
  yield* splitPackages(jar, packages, module);
  for (const [name, entry] of packages) {
    const isReserved = isWithin(name, "java");
    if (!isReserved && !/^\/|\/\/|\/$/.test(name)) continue;
    yield {
      entry,
      subject: `prohibited ${name}`,
      message: `the module has the package ${dotted(name)}, ${isReserved ? "but only the JDK may have packages under java" : "whose name has an empty part"}`,
      fix: "give the package another name, or leave it out of the jar",
      span: { from: releaseOf(entry) },
      throws: "LayerInstantiationException",
    };
  }
}
