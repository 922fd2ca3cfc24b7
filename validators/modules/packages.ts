import { packageOf } from "../classfile/class-model.js";
import { type JarModel, releaseOf } from "../model/jar.js";

/** The first release at which a JVM finds a class or a resource in the package; `Infinity` for none. */
export function packageRelease(jar: JarModel, name: string): number {
  return jar.derived(firstReleases).get(name) ?? Infinity;
}

function firstReleases(jar: JarModel): Map<string, number> {
  const releases = new Map<string, number>();
  // Files come in ascending order of release.
  for (const entry of jar.files) {
    if (entry.release !== undefined && !jar.multiRelease) break;
    const name = packageOf(entry.path);
    if (!releases.has(name)) releases.set(name, releaseOf(entry));
  }
  return releases;
}
