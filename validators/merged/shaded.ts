import type { JarModel } from "../model/jar.js";
import { hasSameChecksum, isCode, type Merge } from "../model/merge.js";
import { originOf, recordedArtifacts, spellArtifact } from "../model/origin.js";

/**
 * A project may have a few classes of its own in the likeness of a dependency's. A merge brings most of a library, or else,
 * where it is minimized, Maven's record of it or its very bytes.
 */
export function isShaded(merge: Merge): boolean {
  const { jar, included } = merge;
  const recorded = new Set(jar.derived(recordedArtifacts).map(spellArtifact));
  const isBrought = ([original, count]: [JarModel, number]): boolean =>
    count > 0 && (2 * count > original.files.filter(isCode).length || recorded.has(originOf(original) ?? ""));
  const copies = jar.files.filter((entry) => {
    const source = isCode(entry) ? merge.sourceOf(entry) : undefined;
    return source !== undefined && hasSameChecksum(source.entry, entry);
  });
  return copies.length > 1 || [...included].some(isBrought);
}
