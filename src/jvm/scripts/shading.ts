// Tells from a jar's content which of the build's dependencies were merged into it, whichever tool did that.
import { realpathSync } from "node:fs";
import { isShaded } from "../../../validators/merged/shaded.js";
import type { JarModel } from "../../../validators/model/jar.js";
import { mergeOf } from "../../../validators/model/merge.js";
import { openAlone, withOptions, withSource } from "../../check/check-jar.js";
import { Refusal } from "../../common/errors.js";
import type { Limits } from "../../common/limits.js";
import type { Archive } from "./request.js";

export interface Shading {
  /** The dependencies that are in the jar, and the others. */
  readonly builtFrom: readonly string[];
  readonly classPath: readonly string[];
  readonly hasMainClass: boolean;
}

/**
 * It is `undefined` for a jar that is not shaded. Where a file cannot be read, the check itself says so. With
 * `needsMainClass`, a jar without one is taken for unshaded, which spares opening its dependencies.
 */
export async function shadingOf(
  { path, classPath }: Archive,
  limits: Limits,
  needsMainClass: boolean,
): Promise<Shading | undefined> {
  // Each file is opened once, however many names it has.
  const paths = [...new Map(classPath.map((one) => [realpathSync(one), one])).values()];
  if (paths.length === 0) return undefined;
  try {
    return await withSource(path, async (source) => {
      const { jar } = openAlone(source, limits, path);
      const hasMainClass = jar.manifest?.header("Main-Class") !== undefined;
      if (needsMainClass && !hasMainClass) return undefined;
      return withOptions({ limits, builtFrom: paths }, undefined, ({ builtFrom: originals = [] }) => {
        const merge = mergeOf(jar.builtFrom(originals));
        if (merge === undefined || !isShaded(merge)) return Promise.resolve(undefined);
        const isMerged = (_: string, at: number): boolean => merge.included.has(originals[at] as JarModel);
        return Promise.resolve({
          builtFrom: paths.filter(isMerged),
          classPath: paths.filter((one, at) => !isMerged(one, at)),
          hasMainClass,
        });
      });
    });
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
