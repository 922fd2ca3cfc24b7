import { memberOfKey } from "../../validators/classfile/class-model.js";
import type { JarModel } from "../../validators/model/jar.js";
import { recordedArtifacts } from "../../validators/model/origin.js";
import { MODULE_MAIN } from "../../validators/modules/entry-points.js";
import { MAIN_KEYS } from "../../validators/modules/launch.js";
import { classPathUrls } from "./launch/class-path.js";
import { MAIN_CLASS, namedByManifest, namedClass, withManifest } from "./launch/manifest-launch.js";
import type { Packaging } from "./packaging.js";

/** A plain or shaded jar, or a folder of classes. It is a library unless the user says otherwise. */
export const plainJar: Packaging = {
  name: "jar",
  detect: () => false,

  assemble(top, { classPath, modulePath, mainClass, jvm }, assembly) {
    const { jar } = top;
    const jars = top.zip === undefined ? [jar] : assembly.withClassPaths([top]);
    for (const path of classPathUrls(jar))
      if (top.zip !== undefined && top.at(path).isFile && top.outside?.at("..").at(path).isFile !== true)
        assembly.faults.push({ kind: "nested class path", jar, path });
    const isModule = modulePath.length > 0 && jar.activeDescriptors().length > 0;
    // A module hides the classes of its packages that are on the class path.
    const first = isModule ? [jar, ...modulePath, ...jars] : [...modulePath, ...jars];
    const loader = { jars: [...new Set([...first, ...classPath])] };
    // `java -jar` ignores a descriptor, which a merged jar often has from one of its libraries.
    const startsModule = isModule || jar.manifest?.header("Main-Class") === undefined;
    const named = namedByManifest(jar, loader).filter(({ role }) =>
      role === MODULE_MAIN
        ? mainClass === undefined && startsModule
        : mainClass === undefined || role !== "Main-Class",
    );
    if (mainClass !== undefined) named.unshift(namedClass(mainClass, MAIN_CLASS, loader));
    const modules = isModule ? [jar, ...modulePath] : modulePath;
    return {
      jar,
      programs: [{ kind: "application", loader, own: [jar], modules, named, jvm: withManifest(jvm, jar) }],
    };
  },
};

/** Whether it has a main class, and names libraries in its manifest, has them shaded into it, or the check gives another sign. */
export function mayBeApplication(jar: JarModel, hasOtherSign: boolean): boolean {
  const has = (header: string): boolean => jar.manifest?.header(header) !== undefined;
  return (
    has("Main-Class") && (hasOtherSign || has("Class-Path") || jar.derived(recordedArtifacts).length > 1)
  );
}

/** For a folder of classes, which has no manifest to name one. */
export function hasMainMethod(jar: JarModel): boolean {
  const mains = MAIN_KEYS.map((key) => memberOfKey(key));
  return jar.files.some((entry) => mains.some((main) => entry.loadableClass()?.member(main) !== undefined));
}
