import { boot } from "./boot.js";
import { bootExtracted, bootExtractedJar } from "./boot-extracted.js";
import { distribution } from "./distribution.js";
import { ear } from "./ear.js";
import { TreePath } from "./files/tree-path.js";
import { image } from "./image.js";
import type { Packaging } from "./packaging.js";
import { quarkus } from "./quarkus.js";
import { war } from "./war.js";

/** The layouts that a jar file and a folder can have. The first that fits is taken. */
const OF_BOTH: readonly Packaging[] = [boot, ear, war, quarkus];
const OF_JARS: readonly Packaging[] = [...OF_BOTH, bootExtractedJar];
const OF_FOLDERS: readonly Packaging[] = [...OF_BOTH, bootExtracted, image, distribution];

/** The one definition of an application: the packaging of a jar or a folder, if it has any. */
export function recognise(top: TreePath): Packaging | undefined {
  return (top.zip === undefined ? OF_FOLDERS : OF_JARS).find((packaging) => packaging.detect(top));
}

/** A zip or a tar has the files of an application at its top, or in its only folder. */
export function recogniseInArchive(top: TreePath): { top: TreePath; packaging: Packaging } | undefined {
  const [only, ...others] = top.children().filter(({ name }) => name !== "__MACOSX" && !name.startsWith("."));
  const tops = only?.isFolder && others.length === 0 ? [top, TreePath.top(top.mount, only.path)] : [top];
  return tops.flatMap((one) => {
    const packaging = recognise(one);
    return packaging === undefined ? [] : { top: one, packaging };
  })[0];
}
