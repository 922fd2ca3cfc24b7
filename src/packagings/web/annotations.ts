import { readClassAnnotations } from "../../../validators/classfile/annotations.js";
import { ClassFormatError, parsed } from "../../../validators/classfile/format-error.js";
import { ClassLayout } from "../../../validators/classfile/layout.js";
import { readEach } from "../../../validators/model/archive.js";
import type { JarModel } from "../../../validators/model/jar.js";

export interface Annotated {
  readonly name: string;
  /** The match of the annotation's type. */
  readonly match: RegExpExecArray;
}

/** The classes of a jar with an annotation whose type matches. A container reads every class for that, and so must this. */
export function annotatedClasses(jar: JarModel, pattern: RegExp): Annotated[] {
  const classes = jar.files.filter(({ isClass, release }) => isClass && release === undefined);
  const wanted = new Set(classes.map(({ file }) => file));
  const matches = new Map<number, RegExpExecArray>();
  readEach(
    jar.archive,
    (file) => wanted.has(file),
    ({ index }, bytes) => {
      const found = parsed(() => readClassAnnotations(new ClassLayout(bytes, jar.platform.charge)));
      const match =
        !(found instanceof ClassFormatError) && found.map(({ type }) => pattern.exec(type)).find(Boolean);
      if (match) matches.set(index, match);
    },
  );
  return classes.flatMap(({ className, file }) => {
    const match = matches.get(file.index);
    return match ? { name: className, match } : [];
  });
}
