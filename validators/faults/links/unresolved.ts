import { packageOf } from "../../classfile/class-model.js";
import type { NamedConstant } from "../../classfile/constant-pool.js";
import { parsed } from "../../classfile/format-error.js";
import { ClassLayout } from "../../classfile/layout.js";
import { resolveMember } from "../../linking/resolve.js";
import type { View } from "../../linking/view.js";
import { readEach } from "../../model/archive.js";
import type { Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import type { Loaders } from "../../reach/loaders.js";

/**
 * For each class of the jar whose constants ask something of another jar in vain, the classes that they ask it of. A class that
 * nothing else has needed is let go again, because all of them together would not fit in memory.
 */
export function unresolvedOwners(loaders: Loaders, jar: JarModel, java: number): Map<Entry, Set<string>> {
  const found = new Map<Entry, Set<string>>();
  const sift = (entry: Entry, { pool }: ClassLayout): void => {
    const linker = loaders.linkerOf(entry);
    const view = linker.view(java);
    const isOfOtherJar = (name: string): boolean =>
      linker.jars.holdersOfPackage(packageOf(name)).some((holder) => holder !== jar) && !jar.hasClass(name);
    const lacking = pool.naming(isOfOtherJar).filter((constant) => !resolves(view, constant));
    if (lacking.length > 0) found.set(entry, new Set(lacking.map(({ owner }) => owner)));
  };

  const unread = new Set<number>();
  for (const entry of jar.files) {
    if (!entry.isClass || jar.classAt(entry.className, jar.multiRelease ? java : 0) !== entry) continue;
    const layout = entry.openLayout();
    if (layout === undefined) unread.add(entry.file.index);
    else sift(entry, layout);
  }
  readEach(
    jar.archive,
    ({ index }) => unread.has(index),
    ({ index }, content) => {
      const layout = parsed(() => new ClassLayout(content));
      if (layout instanceof ClassLayout) sift(jar.records[index] as Entry, layout);
    },
  );
  return found;
}

function resolves(view: View, { owner, member }: NamedConstant): boolean {
  const type = view.find(owner);
  return (
    type !== undefined && (member === undefined || type.open || resolveMember(type, member) !== undefined)
  );
}
