import { packageOf } from "../classfile/class-model.js";
import type { ModuleDescriptor } from "../classfile/module-descriptor.js";
import { DESCRIPTOR, type Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { isLegalName } from "./identifiers.js";

/** The file and the class with which a package first appears: those of the lowest release. */
interface PackageStart {
  readonly firstFile: Entry;
  firstClass: Entry | undefined;
}

/** Every folder in which a JVM finds a file. A JVM takes a folder `a.b` for the package `a/b`, and so does this. */
export function folders(jar: JarModel): Map<string, PackageStart> {
  const starts = new Map<string, PackageStart>();
  let previous: { folder: string; start: PackageStart } | undefined;
  // Files come in ascending order of release, and those of one folder mostly in a row.
  for (const entry of jar.files) {
    if (entry.release !== undefined && !jar.multiRelease) break;
    const folder = packageOf(entry.path);
    if (previous?.folder !== folder) {
      const name = folder.replaceAll(".", "/");
      previous = { folder, start: starts.get(name) ?? { firstFile: entry, firstClass: undefined } };
      starts.set(name, previous.start);
    }
    if (entry.isClass && entry.path !== DESCRIPTOR) previous.start.firstClass ??= entry;
  }
  return starts;
}

/**
 * The packages that a JVM finds in a module with no package list, each with the file that first brings it. Resources make
 * a package only beside a descriptor, and a folder whose name Java does not allow is none.
 */
export function foundPackages(jar: JarModel, kind: "explicit" | "automatic"): Map<string, Entry> {
  const found = new Map<string, Entry>();
  for (const [name, { firstFile, firstClass }] of jar.derived(folders)) {
    const entry = kind === "explicit" ? firstFile : firstClass;
    if (entry !== undefined && isLegalName(name)) found.set(name, entry);
  }
  return found;
}

/** The first release at which the module has a file in the package; `Infinity` for none. */
export function packageRelease(jar: JarModel, module: ModuleDescriptor, name: string): number {
  const start = jar.derived(folders).get(name);
  const isPackage = module.packages !== undefined || isLegalName(name);
  return start !== undefined && isPackage ? releaseOf(start.firstFile) : Infinity;
}

const lists = new WeakMap<ModuleDescriptor, ReadonlySet<string>>();

/** Whether the descriptor's package list has the package. It is `undefined` if there is no list. */
export function listsPackage(module: ModuleDescriptor, name: string): boolean | undefined {
  if (module.packages === undefined) return undefined;
  if (!lists.has(module)) lists.set(module, new Set(module.packages));
  return lists.get(module)?.has(name);
}

/** Whether a JVM counts the package to the module. It believes a package list, and otherwise looks at the files. */
export function hasPackage(jar: JarModel, module: ModuleDescriptor, name: string, java: number): boolean {
  return listsPackage(module, name) ?? packageRelease(jar, module, name) <= java;
}

/** The packages that a descriptor's clauses and main class say are the module's own. */
export function claimedPackages({ exports, opens, provides, mainClass }: ModuleDescriptor): Set<string> {
  const classes = [
    ...provides.flatMap(({ providers }) => providers),
    ...(mainClass === undefined ? [] : [mainClass]),
  ];
  return new Set([...[...exports, ...opens].map((grant) => grant.package), ...classes.map(packageOf)]);
}

/** Whether the package is `root` or lies below it. */
export function isWithin(name: string, root: string): boolean {
  return name.startsWith(root) && (name.length === root.length || name[root.length] === "/");
}
