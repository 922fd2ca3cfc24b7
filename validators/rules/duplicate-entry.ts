import { groupBy } from "../collections.js";
import { packageOf } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import { isManifestName, type JarModel, MANIFEST } from "../model/jar.js";
import type { Problem, Rule } from "./rule.js";

export const duplicateEntry: Rule = {
  id: "duplicate-entry",
  defaultSeverity: "error",
  summary: "One name is stored twice, or is both a file and a directory.",

  *checkJar({ jar }) {
    const files = jar.records.filter(({ isDirectory }) => !isDirectory);
    // A JVM takes the manifest in any letter case, so all spellings of it are one name.
    const manifests = files.filter(({ name }) => isManifestName(name));
    const candidates = files.length === jar.files.length ? manifests : files;
    for (const copies of groupBy(candidates, ({ name }) =>
      isManifestName(name) ? MANIFEST : name,
    ).values()) {
      if (copies.length > 1) yield describeCopies(copies);
    }
    const directories = directoriesOf(jar);
    for (const entry of jar.files) if (directories.has(entry.name)) yield describeClash(entry);
  },
};

/** Those with an entry of their own, and those that a path implies. */
function directoriesOf(jar: JarModel): Set<string> {
  const directories = new Set<string>();
  let last = "";
  for (const { name } of jar.records) {
    const end = name.lastIndexOf("/");
    if (end === last.length && name.startsWith(last)) continue;
    last = packageOf(name);
    for (let parent = last; parent !== "" && !directories.has(parent); parent = packageOf(parent))
      directories.add(parent);
  }
  return directories;
}

function describeCopies([entry, ...others]: readonly [Entry, ...Entry[]]): Problem {
  const equal = others.every((other) => other.sameContent(entry));
  return {
    severity: equal ? "warning" : "error",
    entry,
    message: `${entry.name} is stored ${others.length + 1} times, with ${equal ? "the same content" : "different contents"}`,
    consequence: equal
      ? "the jar is larger, and tools that rewrite it fail with ZipException (duplicate entry)"
      : "a class loader reads the last copy, and JarInputStream the first",
    fix: "pack it once; if both are needed, as with service files, merge them",
  };
}

function describeClash(entry: Entry): Problem {
  return {
    severity: entry.file.size === 0 ? "warning" : "error",
    entry,
    subject: "directory",
    message: `${entry.name} is both ${entry.file.size === 0 ? "an empty file" : "a file"} and a directory`,
    consequence: "the jar cannot be extracted whole, and a zip file system shows only one of the two",
    fix:
      entry.file.size === 0 ? "end the names of directory entries with a slash" : "rename or drop the file",
  };
}
