import { Access, has, packageOf } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";

/** No compiler nests this deep. It ends a cycle of classes that claim to enclose each other. */
const DEEPEST_NESTING = 256;

export function isVisible(declaration: { readonly flags: number }): boolean {
  return has(declaration, Access.PUBLIC | Access.PROTECTED) && !has(declaration, Access.SYNTHETIC);
}

/** The class's modifiers as its source has them. A local or anonymous class has none. */
export function declaredFlags(entry: Entry): number {
  const summary = entry.summary();
  if (summary === undefined) return 0;
  return summary.enclosing === undefined
    ? summary.flags
    : (summary.memberFlags ?? 0) | (summary.flags & Access.SYNTHETIC);
}

/** The class, then the classes around it as far as the view has them. */
export function withEnclosing(jar: JarModel, entry: Entry, release: number): Entry[] {
  const classes: Entry[] = [];
  for (let current: Entry | undefined = entry; current !== undefined && classes.length < DEEPEST_NESTING;) {
    classes.push(current);
    const enclosing: string | undefined = current.summary()?.enclosing;
    current = enclosing === undefined ? undefined : jar.classAt(enclosing, release);
  }
  return classes;
}

/** Whether the class, and every class around it in that view, is public or protected. */
export function isPublicClass(jar: JarModel, entry: Entry, release: number): boolean {
  if (!isDeclaredVisible(entry)) return false;
  return (
    entry.summary()?.enclosing === undefined || withEnclosing(jar, entry, release).every(isDeclaredVisible)
  );
}

function isDeclaredVisible(entry: Entry): boolean {
  return isVisible({ flags: declaredFlags(entry) });
}

/** The classes that are public or protected in some copy, and all that they inherit from. */
export function withVisibleHeirs(jar: JarModel): Set<string> {
  const names = new Set(jar.files.filter(isDeclaredVisible).map(({ className }) => className));
  for (const name of names) {
    for (const copy of jar.classCopies(name))
      for (const supertype of copy.summary()?.supertypes ?? []) names.add(supertype);
  }
  return names;
}

/** Whether the jar is a module that does not export the class's package. */
export function isConcealed(jar: JarModel, entry: Entry): boolean {
  return jar.derived(exportedPackages)?.has(packageOf(entry.path)) === false;
}

function exportedPackages(jar: JarModel): Set<string> | undefined {
  const descriptors = jar.descriptors();
  if (descriptors.length === 0) return undefined;
  return new Set(descriptors.flatMap(({ module }) => module.exports.map((grant) => grant.package)));
}

/** Whether a versioned entry is a public top-level class that no earlier layer has. */
export function isNewPublicClass(jar: JarModel, entry: Entry): boolean {
  const summary = entry.loadableSummary();
  return (
    summary !== undefined &&
    summary.enclosing === undefined &&
    isVisible(summary) &&
    entry.earlier === undefined
  );
}
