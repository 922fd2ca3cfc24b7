import { dotted } from "../classfile/spelling.js";
import { NameFilter } from "../classfile/name-filter.js";
import { cached } from "../collections.js";
import { classesMentioning } from "../links/mentioning.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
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
 * The classes that open resources and spell a path in the folder of service files, by the file's name. That is empty where
 * they add it later. A class that also uses ServiceLoader may spell the path only to word an error.
 */
function readersByFile(jar: JarModel): Map<string, Entry[]> {
  const loader = new NameFilter({ classes: ["java/util/ServiceLoader"] });
  const readers = new Map<string, Entry[]>();
  for (const entry of classesMentioning(jar, new NameFilter({ called: OPENING }))) {
    const classFile = entry.classFile();
    if (classFile === undefined || classFile.mayMention(loader)) continue;
    for (const text of classFile.strings()) {
      const path = text.replace(/^\//, "").replace(PLACEHOLDER, "");
      if (path.startsWith(SERVICES)) cached(readers, path.slice(SERVICES.length), () => []).push(entry);
    }
  }
  return readers;
}
