import { javaOf } from "../../validators/classfile/versions.js";
import { DESCRIPTOR, type Entry, VERSIONS } from "../../validators/model/entry.js";
import type { JarModel } from "../../validators/model/jar.js";
import type { Promised } from "../../validators/model/javas.js";
import { BASE_RELEASE } from "../../validators/model/releases.js";
import type { JarFacts } from "./report.js";

export interface FactOptions extends Promised {
  readonly isApplication?: boolean;
  /** The file that was given. In an application its `Main-Class` may be a launcher, which is none of the own classes. */
  readonly input?: JarModel;
  /** The jars of an application, of which any may hold that class. */
  readonly classPath?: readonly JarModel[];
}

/** What a verdict needs to know besides the findings. `jars` hold the input's own classes. */
export function factsOf(
  jars: readonly JarModel[],
  { minJava, maxJava, isApplication, input, classPath = [] }: FactOptions,
): JarFacts {
  let [oldest, newest] = [Infinity, 0];
  for (const jar of jars) {
    for (const entry of jar.files) {
      if (entry.earlier !== undefined || !isOrdinaryClass(entry)) continue;
      const java = firstJavaOf(jar, entry);
      if (java === Infinity) continue;
      oldest = Math.min(oldest, java);
      // A class that only a version directory has is not meant for older Javas.
      if (entry.release === undefined) newest = Math.max(newest, java);
    }
  }
  const main = isApplication === true && input !== undefined ? javaOfMainClass(input, classPath) : Infinity;
  if (main !== Infinity) oldest = oldest === Infinity ? main : Math.max(oldest, main);
  const promised = {
    ...(minJava !== undefined && { from: minJava }),
    ...(maxJava !== undefined && { to: maxJava }),
  };
  return {
    ...(isApplication === true && { application: true }),
    ...((minJava ?? maxJava) !== undefined && { promised }),
    ...(oldest < Infinity && { needsJava: Math.max(oldest, newest) }),
    ...(oldest < newest && { partlyFromJava: oldest }),
  };
}

function javaOfMainClass(input: JarModel, classPath: readonly JarModel[]): number {
  const name = input.manifest?.header("Main-Class")?.trim().replaceAll(".", "/") ?? "";
  const jar = [input, ...classPath].find((one) => one.hasClass(name)) ?? input;
  return firstJavaOf(jar, jar.classCopies(name)[0]);
}

/** No code links to a descriptor or a package-info, and builds often compile those for a newer Java. */
function isOrdinaryClass({ isClass, path }: Entry): boolean {
  return (
    isClass && !path.endsWith(DESCRIPTOR) && !path.endsWith("package-info.class") && !path.includes(VERSIONS)
  );
}

/** The oldest Java, from 8 on, that can load this copy of a class or one that overrides it. */
function firstJavaOf(jar: JarModel, copy: Entry | undefined): number {
  if (copy === undefined || (copy.release !== undefined && !jar.multiRelease)) return Infinity;
  const version = copy.version();
  const java = version === undefined ? Infinity : Math.max(javaOf(version), copy.release ?? BASE_RELEASE);
  return Math.min(java, firstJavaOf(jar, copy.later));
}
