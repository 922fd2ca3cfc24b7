import { packageOf } from "../classfile/class-model.js";
import { dotted } from "../classfile/spelling.js";
import { NameFilter } from "../classfile/name-filter.js";
import { cached } from "../collections.js";
import { classesMentioning } from "../linking/mentioning.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { classPackages } from "../model/jar-set.js";
import { SERVICES } from "../model/services.js";

const OPENING = ["getResource", "getResources", "getResourceAsStream", "getSystemResources", "openStream"];
/** In the recipe by which javac joins strings, this stands for a value. */
const PLACEHOLDER = "\u0001";

/** Whether the jar reads the files of a service by itself, and so sets its own terms for their lines and their providers. */
export function hasOwnReader(jar: JarModel, service: string): boolean {
  const readers = jar.derived(readersByFile);
  if (readers.has(dotted(service))) return true;
  return classesMentioning(jar, new NameFilter({ classes: [service] }), readers.get("") ?? []).length > 0;
}

/**
 * Whether the jar has a reader for any service file, as Hazelcast and Jersey 1 have, and no class that could give this
 * service of its own to ServiceLoader.
 */
export function mayUseOwnReader(jar: JarModel, service: string): boolean {
  if (!jar.derived(readersByFile).has("") || !jar.derived(enclosingPackages).has(packageOf(service)))
    return false;
  return (
    classesMentioning(jar, new NameFilter({ classes: [service] }), jar.derived(loaderUsers)).length === 0
  );
}

/** Whether the class reads the file of whatever service it is given. */
export function isOwnReader(jar: JarModel, entry: Entry): boolean {
  return jar.derived(readersByFile).get("")?.includes(entry) ?? false;
}

/** The packages with classes, and those above them. A service file may be named after no class at all. */
function enclosingPackages(jar: JarModel): Set<string> {
  const packages = new Set(jar.derived(classPackages));
  for (const name of packages) if (name.includes("/")) packages.add(packageOf(name));
  return packages;
}

function loaderUsers(jar: JarModel): Entry[] {
  return classesMentioning(jar, new NameFilter({ classes: ["java/util/ServiceLoader"] }));
}

/**
 * The classes that open resources and spell a path in the folder of service files, by the file's name. That is empty where
 * they add it later. A class that also uses ServiceLoader may spell the path only to word an error.
 */
function readersByFile(jar: JarModel): Map<string, Entry[]> {
  const loading = new Set(jar.derived(loaderUsers));
  const readers = new Map<string, Entry[]>();
  for (const entry of classesMentioning(jar, new NameFilter({ called: OPENING }))) {
    if (loading.has(entry)) continue;
    for (const text of entry.classFile()?.strings() ?? []) {
      const path = text.replace(/^\//, "").replace(PLACEHOLDER, "");
      if (path.startsWith(SERVICES)) cached(readers, path.slice(SERVICES.length), () => []).push(entry);
    }
  }
  return readers;
}
