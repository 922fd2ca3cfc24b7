import { packageOf } from "../classfile/class-model.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { isDeclaredVisible, isVisible } from "../model/visibility.js";
import { ownDescriptors } from "../modules/foreign.js";

/** The classes that are public or protected in some copy, and all that they inherit from. */
export function withVisibleHeirs(jar: JarModel): Set<string> {
  const names = new Set(jar.files.filter(isDeclaredVisible).map(({ className }) => className));
  for (const name of names) {
    for (const copy of jar.classCopies(name))
      for (const supertype of copy.classFile()?.supertypes ?? []) names.add(supertype);
  }
  return names;
}

/** Whether the jar is a module that does not export the class's package. A bundled library's descriptor conceals nothing. */
export function isConcealed(jar: JarModel, entry: Entry): boolean {
  return jar.derived(exportedPackages)?.has(packageOf(entry.path)) === false;
}

function exportedPackages(jar: JarModel): Set<string> | undefined {
  const descriptors = ownDescriptors(jar);
  if (descriptors.length === 0) return undefined;
  return new Set(descriptors.flatMap(({ module }) => module.exports.map((grant) => grant.package)));
}

/** Whether a versioned entry is a public top-level class that no earlier layer has. */
export function isNewPublicClass(jar: JarModel, entry: Entry): boolean {
  const classFile = entry.loadableClass();
  return (
    classFile !== undefined &&
    classFile.enclosing === undefined &&
    isVisible(classFile) &&
    entry.earlier === undefined
  );
}
