import { Access, has } from "../classfile/class-model.js";
import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";

/** No compiler nests this deep. It ends a cycle of classes that claim to enclose each other. */
const DEEPEST_NESTING = 256;

export function isVisible(declaration: { readonly flags: number }): boolean {
  return has(declaration, Access.PUBLIC | Access.PROTECTED) && !has(declaration, Access.SYNTHETIC);
}

/** The class's modifiers as its source has them. A local or anonymous class has none. */
export function declaredFlags(entry: Entry): number {
  const classFile = entry.classFile();
  if (classFile === undefined) return 0;
  return classFile.enclosing === undefined
    ? classFile.flags
    : (classFile.memberFlags ?? 0) | (classFile.flags & Access.SYNTHETIC);
}

/** The class, then the classes around it as far as the view has them. */
export function withEnclosing(jar: JarModel, entry: Entry, release: number): Entry[] {
  const classes: Entry[] = [];
  for (let current: Entry | undefined = entry; current !== undefined && classes.length < DEEPEST_NESTING;) {
    classes.push(current);
    const enclosing: string | undefined = current.classFile()?.enclosing;
    current = enclosing === undefined ? undefined : jar.classAt(enclosing, release);
  }
  return classes;
}

/** Whether the class, and every class around it in that view, is public or protected. */
export function isPublicClass(jar: JarModel, entry: Entry, release: number): boolean {
  if (!isDeclaredVisible(entry)) return false;
  return (
    entry.classFile()?.enclosing === undefined || withEnclosing(jar, entry, release).every(isDeclaredVisible)
  );
}

export function isDeclaredVisible(entry: Entry): boolean {
  return isVisible({ flags: declaredFlags(entry) });
}
