import { packageOf } from "../classfile/class-model.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { unprovenReferences } from "./unproven.js";
import { versionedClasses } from "./variation.js";

/** The classes that versioned code expects in its own package and that no layer has, each with a class that uses it. */
export function unpackedClasses(jar: JarModel): Map<string, Entry> {
  const missing = new Map<string, Entry>();
  for (const caller of jar.derived(versionedClasses)) {
    for (const { owner } of unprovenReferences(jar, caller)) {
      // A missing nested class is a broken link.
      const isStranger = !jar.hasClass(owner) && caller.classFile()?.nested.includes(owner) === false;
      if (isStranger && packageOf(owner) === packageOf(caller.className)) missing.set(owner, caller);
    }
  }
  return missing;
}
