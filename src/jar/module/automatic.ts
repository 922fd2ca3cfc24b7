import { derivedModuleName } from "../../../validators/modules/module-name.js";
import { dotted } from "../../../validators/classfile/spelling.js";
import { packageOf } from "../../../validators/classfile/class-model.js";
import { groupBy } from "../../../validators/collections.js";
import type { JarModel } from "../../../validators/model/jar.js";
import type { Provision } from "../../../validators/classfile/module-descriptor.js";
import { serviceDeclarations } from "../../../validators/model/services.js";
import { nameProblem } from "../../../validators/modules/identifiers.js";
import { contentLines, provisions } from "./describe.js";
import { isJavaName, isModuleVersion, packagesOf } from "./names.js";

/** The lines for the module that a JVM derives from a jar with no descriptor, or why it derives none (see ModuleFinder.of). */
export function describeAutomatic(jar: JarModel, fileName: string): string[] | { obstacle: string } {
  const version = /-(\d+(?:\..*)?)$/s.exec(fileName.replace(/\.jar$/, ""))?.[1];
  const name = derivedModuleName(jar, fileName);
  const problem = nameProblem(name);
  if (problem !== undefined) return { obstacle: `${name} is no module name, because ${problem}` };

  const classes = jar.files
    .filter(({ isClass }) => isClass)
    .map((entry) => (jar.multiRelease ? entry.path : entry.name));
  const loose = classes.find((path) => packageOf(path) === "");
  if (loose !== undefined) return { obstacle: `${loose} is in no package, which a module does not allow` };
  const packages = packagesOf(classes);
  const provides = servicesOf(jar);
  const stranger = provides
    .flatMap(({ providers }) => providers)
    .find((provider) => !packages.includes(packageOf(provider)));
  if (stranger !== undefined)
    return { obstacle: `the service provider ${dotted(stranger)} is not in this jar` };

  const mainClass = jar.manifest?.header("Main-Class")?.replaceAll(".", "/");
  const hasMain =
    mainClass !== undefined && isJavaName(dotted(mainClass)) && packages.includes(packageOf(mainClass));
  return [
    `${name}${version !== undefined && isModuleVersion(version) ? `@${version}` : ""} automatic`,
    "requires java.base mandated",
    ...provisions(provides),
    ...contentLines(packages, hasMain ? mainClass : undefined),
  ];
}

function servicesOf(jar: JarModel): Provision[] {
  const declarations = serviceDeclarations(jar).filter(({ service }) => isJavaName(dotted(service)));
  return [...groupBy(declarations, ({ service }) => service)].map(([service, group]) => ({
    service,
    providers: group.map(({ provider }) => provider),
  }));
}
