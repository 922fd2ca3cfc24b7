import { packageOf } from "../classfile/class-model.js";
import { cached } from "../collections.js";
import type { ClassSource, Found } from "./class-source.js";
import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";
import { BASE_RELEASE } from "./releases.js";

const NO_JARS: readonly JarModel[] = [];

/** Jars in the order of a class path, as one source. Unlike a jar that is being checked, each has layers only with its flag. */
export class JarSet implements ClassSource {
  /** Asking each of thousands of jars for each class would take too long. */
  private readonly byPackage = new Map<string, JarModel[]>();

  constructor(readonly jars: readonly JarModel[]) {
    for (const jar of jars)
      for (const name of jar.derived(classPackages)) cached(this.byPackage, name, () => []).push(jar);
  }

  find(name: string, release: number): Found {
    let from = BASE_RELEASE;
    let until = Infinity;
    for (const jar of this.holdersOfPackage(packageOf(name))) {
      const found = jar.find(name, jar.multiRelease ? release : BASE_RELEASE);
      from = Math.max(from, found.from);
      if (jar.multiRelease) until = Math.min(until, found.until);
      if (found.entry !== undefined) return { model: found.model, entry: found.entry, from, until };
    }
    return { model: undefined, entry: undefined, from, until };
  }

  packages(): Iterable<[name: string, holders: readonly JarModel[]]> {
    return this.byPackage;
  }

  holdersOfPackage(name: string): readonly JarModel[] {
    return this.byPackage.get(name) ?? NO_JARS;
  }

  /** The jars that have a copy of the class in any layer. */
  holdersOf(className: string): JarModel[] {
    return this.holdersOfPackage(packageOf(className)).filter((jar) => jar.hasClass(className));
  }

  /** The jar that a class's file lies in. */
  jarOf(entry: Entry): JarModel | undefined {
    return this.holdersOfPackage(packageOf(entry.path)).find((jar) => jar.holds(entry));
  }
}

/** All copies of the classes of each package. */
export function classesByPackage({ files }: JarModel): Map<string, Entry[]> {
  const packages = new Map<string, Entry[]>();
  let name: string | undefined;
  let classes: Entry[] = [];
  for (const entry of files) {
    if (!entry.isClass) continue;
    if (!isInPackage(entry.path, name)) classes = cached(packages, (name = packageOf(entry.path)), () => []);
    classes.push(entry);
  }
  return packages;
}

/** Sorted files are mostly in the package of the one before, and seeing that takes no new string. */
function isInPackage(path: string, name: string | undefined): boolean {
  return (
    name !== undefined &&
    path[name.length] === "/" &&
    !path.includes("/", name.length + 1) &&
    path.startsWith(name)
  );
}

/** The packages in which a jar has a class, in any layer. */
export function classPackages({ files }: JarModel): Set<string> {
  const packages = new Set<string>();
  let last: string | undefined;
  for (const { isClass, path } of files)
    if (isClass && !isInPackage(path, last)) packages.add((last = packageOf(path)));
  return packages;
}
