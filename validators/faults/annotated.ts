import type { ClassFile } from "../classfile/class-file.js";
import * as Tag from "../classfile/tags.js";

/** Whether the class or any of its members may bear the annotation: its descriptor is then among the texts of the pool. */
export function mayBeAnnotated(classFile: ClassFile, annotation: string): boolean {
  const pool = classFile.declarationError === undefined ? classFile.peekLayout().pool : undefined;
  const descriptor = `L${annotation};`;
  for (let index = 1; pool !== undefined && index < pool.count; index++)
    if (pool.tag(index) === Tag.UTF8 && pool.text(index) === descriptor) return true;
  return false;
}
