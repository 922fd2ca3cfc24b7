// What each of several files is to the others, where no option says so.
import { NameFilter } from "../../validators/classfile/name-filter.js";
import { isShaded } from "../../validators/merged/shaded.js";
import type { JarModel } from "../../validators/model/jar.js";
import { classPackages } from "../../validators/model/jar-set.js";
import { Merge } from "../../validators/model/merge.js";
import { UnreadableJarError } from "../common/errors.js";
import { JAVA_ARCHIVE } from "../containers/place.js";
import type { TreePath } from "../packagings/files/tree-path.js";
import { recognise } from "../packagings/index.js";
import { classPathUrls } from "../packagings/launch/class-path.js";

/** Nothing for an application of its own, and for a file that cannot be read, whose own check says why. */
export function plainJarAt(file: TreePath): JarModel[] {
  return ifReadable(() => (/\.jar$/i.test(file.name) && !recognise(file.enter()) ? [file.jar] : [])) ?? [];
}

export function isApplicationAt(file: TreePath): boolean {
  return JAVA_ARCHIVE.test(file.name) && ifReadable(() => recognise(file.enter())) !== undefined;
}

function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableJarError) return undefined;
    throw error;
  }
}

/** Many libraries have a main class too. An application rather names its libraries, uses one of them, and is the smaller. */
export function likelyMains(jars: ReadonlyMap<string, JarModel>): string[] {
  const mains = [...jars].filter(([, { manifest }]) => manifest?.header("Main-Class") !== undefined);
  const usesOthers = (jar: JarModel): boolean => {
    const own = jar.derived(classPackages);
    const packages = [...jars.values()]
      .flatMap((other) => [...other.derived(classPackages)])
      .filter((name) => !own.has(name));
    const filter = new NameFilter({ packages });
    return jar.files.some((entry) => entry.classFile()?.mayMention(filter));
  };
  const rank = (jar: JarModel): number =>
    mains.length === 1 ? 0 : (classPathUrls(jar).length > 0 ? 0 : 2) + (usesOthers(jar) ? 0 : 1);
  return mains
    .map(([path, jar]) => ({ path, rank: rank(jar), size: jar.files.length }))
    .sort((a, b) => a.rank - b.rank || a.size - b.size)
    .map(({ path }) => path);
}

/**
 * The paths of the jars that were merged into the one at `main`. They must be most of the others, because an application may
 * also shade one library of which it has a copy on its class path.
 */
export function originalsAmong(main: string, jars: ReadonlyMap<string, JarModel>): string[] {
  const others = [...jars].filter(([path]) => path !== main);
  const merge = new Merge((jars.get(main) as JarModel).builtFrom(others.map(([, jar]) => jar)));
  const merged = others.filter(([, jar]) => merge.included.has(jar));
  return 2 * merged.length > others.length && isShaded(merge) ? merged.map(([path]) => path) : [];
}
