import { decodeUtf8 } from "../../../validators/bytes.js";
import type { JarModel } from "../../../validators/model/jar.js";
import { headerValue } from "../../../validators/model/manifest.js";
import type { Provision } from "../../../validators/model/module-descriptor.js";
import { contentLines, provisions } from "./describe.js";
import { dotted, folderOf, illegalPart, isModuleVersion, packagesOf } from "./names.js";

const SERVICES = "META-INF/services/";

/** The lines for the module that a JVM derives from a jar with no descriptor, or why it derives none (see ModuleFinder.of). */
export function describeAutomatic(jar: JarModel, fileName: string): string[] | { obstacle: string } {
  const header = (name: string): string | undefined => jar.manifest && headerValue(jar.manifest.main, name);
  const [, stem = "", version] = /^(.*?)(?:-(\d+(?:\..*)?))?$/s.exec(fileName.replace(/\.jar$/, "")) ?? [];
  const name = header("Automatic-Module-Name") ?? stem.replace(/[^A-Za-z0-9]+/g, ".").replace(/^\.|\.$/g, "");
  const illegal = illegalPart(name);
  if (illegal !== undefined)
    return { obstacle: `${name} is no module name, because "${illegal}" is not a Java identifier` };

  const classes = jar.files
    .filter(({ isClass }) => isClass)
    .map((entry) => (jar.multiRelease ? entry.path : entry.name));
  const loose = classes.find((path) => folderOf(path) === "");
  if (loose !== undefined) return { obstacle: `${loose} is in no package, which a module does not allow` };
  const packages = packagesOf(classes);
  const provides = servicesOf(jar);
  const stranger = provides
    .flatMap(({ providers }) => providers)
    .find((provider) => !packages.includes(folderOf(provider)));
  if (stranger !== undefined)
    return { obstacle: `the service provider ${dotted(stranger)} is not in this jar` };

  const mainClass = header("Main-Class")?.replaceAll(".", "/");
  const hasMain =
    mainClass !== undefined &&
    illegalPart(dotted(mainClass)) === undefined &&
    packages.includes(folderOf(mainClass));
  return [
    `${name}${version !== undefined && isModuleVersion(version) ? `@${version}` : ""} automatic`,
    "requires java.base mandated",
    ...provisions(provides),
    ...contentLines(packages, hasMain ? mainClass : undefined),
  ];
}

function servicesOf(jar: JarModel): Provision[] {
  return jar.files.flatMap(({ name, file }) => {
    const service = name.slice(SERVICES.length);
    if (!name.startsWith(SERVICES) || illegalPart(service) !== undefined) return [];
    const providers = decodeUtf8(file.read() ?? new Uint8Array())
      .split(/[\r\n]/)
      .map((line) => line.replace(/#.*/, "").trim().replaceAll(".", "/"))
      .filter((line) => line !== "");
    return providers.length === 0 ? [] : { service, providers };
  });
}
