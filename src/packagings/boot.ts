import { compareText } from "../../validators/collections.js";
import type { JarModel } from "../../validators/model/jar.js";
import type { Loader, NamedClass } from "../../validators/model/program.js";
import { MAIN_KEYS } from "../../validators/modules/launch.js";
import { decodeLoosely } from "../common/text.js";
import { formatOf } from "../containers/formats.js";
import { ZipEntry } from "../zip/entry.js";
import { HeaderSize, Method } from "../zip/format.js";
import { memorySource } from "../zip/source.js";
import { loaderPath, loaderSettings } from "./boot-properties.js";
import type { TreePath } from "./files/tree-path.js";
import { looseFile } from "./files/tree.js";
import { MAIN_CLASS, namedByManifest, namedClass, withManifest } from "./launch/manifest-launch.js";
import type { Packaging } from "./packaging.js";

const LOADER = "org/springframework/boot/loader/";
const MULTI_RELEASE = Uint8Array.from("Manifest-Version: 1.0\nMulti-Release: true\n", (c) => c.charCodeAt(0));

export function isBootLauncher(written: string): boolean {
  return written.trim().replaceAll(".", "/").startsWith(LOADER);
}

/** A Spring Boot jar or executable war, packed or exploded. */
export const boot: Packaging = {
  name: "boot",

  detect: (top) =>
    top.at("BOOT-INF/classes").isFolder ||
    top.at("BOOT-INF/lib").isFolder ||
    (top.at("WEB-INF").isFolder && top.at(LOADER).isFolder),

  assemble(top, launch, assembly) {
    const { jar } = top;
    const launcher = launch.launcher ?? jar.manifest?.header("Main-Class") ?? "";
    const inf = top.at(top.at("BOOT-INF").isFolder ? "BOOT-INF" : "WEB-INF");
    // The loader of Boot 2 and of 3.0 to 3.1 is also the "classic" one of later versions.
    const isClassic = jar.hasClass(`${LOADER}jar/JarFileEntries`);
    const classes = inf.at("classes");
    const hasVersions =
      isClassic && top.zip !== undefined && jar.manifest?.header("Multi-Release") !== undefined;
    const own = classes.classes(hasVersions ? looseFile(memorySource(MULTI_RELEASE)) : undefined);
    const isUnlisted = top.zip?.files.every(({ name }) => `/${name}` !== `${classes.path}/`) ?? false;
    if (isUnlisted && classes.isFolder && isBootLauncher(launcher))
      assembly.faults.push({ kind: "no directory entry", jar, path: `${inf.name}/classes/` });

    const libraries = nestedPaths(top, inf).flatMap((path) => {
      if (path.path === classes.path) return own;
      // The classic loader opens every file at once. The later one passes over a file that is no zip.
      if (!path.name.endsWith(".jar") && !(isClassic && top.zip !== undefined) && !isZip(path)) return [];
      if (isCompressed(path) && top.zip !== undefined) assembly.refuse(top, path, undefined);
      return assembly.libraries(top, [path]);
    });
    const settings = launcher.trim().endsWith("PropertiesLauncher") ? loaderSettings(top, inf, launch) : {};
    const outer = loaderPath(settings.path ?? "", { top, isClassic, launch, assembly });

    // The JVM's own loader has the classes at the root, which therefore see nothing in BOOT-INF.
    const parent: Loader = {
      jars: [...launch.modulePath, ...(top.zip ? assembly.withClassPaths([top]) : [jar])],
    };
    const jars = new Set([...outer, ...libraries, own, ...launch.classPath]);
    const loader = { parent, jars: [...jars].filter((one) => !parent.jars.includes(one)) };
    const fromManifest = namedByManifest(jar, parent);
    const main = launch.mainClass ?? settings.main;
    const start =
      main === undefined
        ? fromManifest.filter(({ role }) => role === "Start-Class")
        : [namedClass(main, MAIN_CLASS, loader)];
    const named: NamedClass[] = [
      ...start.map((one) => ({ ...one, loader, mainMethods: mainMethods(jar, launcher) })),
      // Only `java -jar` heeds the manifest, but the launcher of an exploded jar needs its Java all the same.
      ...fromManifest.filter(({ role, name }) =>
        top.zip === undefined ? role === "Main-Class" && jar.hasClass(name) : role !== "Start-Class",
      ),
    ];
    const jvm = top.zip === undefined ? launch.jvm : withManifest(launch.jvm, jar);
    return {
      jar,
      programs: [{ kind: "application", loader, own: [own], modules: launch.modulePath, named, jvm }],
    };
  },
};

/** The folder of classes and the libraries. A packed jar has them in the order of its entries, and only an exploded one heeds its index. */
function nestedPaths(top: TreePath, inf: TreePath): TreePath[] {
  const classes = inf.at("classes");
  const folders = inf.name === "WEB-INF" ? ["lib", "lib-provided"] : ["lib"];
  const libraries = folders.flatMap((folder) => inf.at(folder).filesBelow()).map(([, file]) => file);
  const index = top.at(
    top.jar.manifest?.header("Spring-Boot-Classpath-Index") ?? `${inf.name}/classpath.idx`,
  );
  const names =
    top.zip?.files.map(({ name }) => name) ??
    Array.from((index.text() ?? "").matchAll(/^- "(.*)"\r?$/gm), ([, name]) => name as string);
  const places = new Map(names.map((name, place) => [top.at(name).path, place]));
  const placeOf = ({ path }: TreePath): number => places.get(path) ?? -1;
  return [classes, ...libraries].sort((a, b) => placeOf(a) - placeOf(b) || compareText(a.path, b.path));
}

function isZip(file: TreePath): boolean {
  return formatOf(file.bytes() ?? new Uint8Array()).kind === "zip";
}

/** The loader reads a library where it lies, unless the entry's comment asks for it to be unpacked first. */
function isCompressed({ node }: TreePath): boolean {
  const entry = node?.file;
  if (!(entry instanceof ZipEntry) || entry.method === Method.STORED) return false;
  const comment = entry.record.subarray(HeaderSize.CENTRAL + entry.nameLength + entry.extraLength);
  return !decodeLoosely(comment).startsWith("UNPACK");
}

/** The launcher of Boot 4 has a method that falls back on a `main` without parameters. Another launcher may ask for anything. */
function mainMethods(jar: JarModel, launcher: string): readonly string[] {
  if (!isBootLauncher(launcher)) return [];
  const members = jar.classCopies(`${LOADER}launch/Launcher`)[0]?.readableClass()?.members ?? [];
  return members.some(({ name }) => name === "getMainMethod") ? MAIN_KEYS : MAIN_KEYS.slice(0, 1);
}
