import { isManifestName } from "../../validators/model/jar.js";
import type { Manifest } from "../../validators/model/manifest.js";
import type { ZipArchive } from "../zip/archive.js";
import type { ZipEntry } from "../zip/entry.js";
import { uint16 } from "../zip/format.js";
import { FileType } from "./file-type.js";
import { hasJarName, type Place } from "./place.js";

const ONLY_IN_JARS = /^(WEB-INF\/|BOOT-INF\/|META-INF\/(versions\/|application\.xml$))/;
const CODE = /\.(class|java|kt|scala|groovy|clj)$/;
/** Where servlet containers, Spring Boot, Hadoop, NiFi and mod loaders look for libraries. */
const LIBRARY_FOLDER =
  /^(libs?|(WEB|BOOT|APP)-INF\/lib(-provided)?|META-INF\/(lib|jars|jarjar|bundled-dependencies))\//;
const CLASS_PATH_HEADERS = ["Bundle-ClassPath", "Rsrc-Class-Path"];

/** Whether a zip is a jar, and not only a wrapping for files. */
export function isJar({ files }: ZipArchive, { path, depth }: Place): boolean {
  if (hasJarName(path) || files.some(({ name }) => isManifestName(name) || ONLY_IN_JARS.test(name)))
    return true;
  if (files.length === 0) return depth === 0;
  // A distribution can hold loose classes beside its jars.
  return files.some(({ name }) => name.endsWith(".class")) && !files.some(({ name }) => hasJarName(name));
}

/** What a jar does with an archive in it: loads it, hands it on, or keeps it as data. */
export type Role = "library" | "cargo" | "resource";

export function roleFinder(
  { files }: ZipArchive,
  { path }: Place,
  manifest: Manifest | undefined,
): (name: string) => Role {
  const listed = new Set(
    CLASS_PATH_HEADERS.flatMap((header) => (manifest?.header(header) ?? "").split(/[\s,;"]+/)).map((name) =>
      name.replace(/^\.?\//, ""),
    ),
  );
  const isWrapper =
    /\.zip$/i.test(path) ||
    files.some(({ name }) => name === "META-INF/application.xml") ||
    !files.some(({ name }) => CODE.test(name));
  return (name) => {
    if (LIBRARY_FOLDER.test(name) || listed.has(name)) return "library";
    if (!isWrapper) return "resource";
    return name.includes("/") ? "cargo" : "library";
  };
}

const MADE_ON_UNIX = 3;

/** The content of a link is the name of its target (APPNOTE 4.4.2, 4.4.15). */
export function isLink({ record }: ZipEntry): boolean {
  // the system of "version made by", and the high half of the external attributes
  return record[5] === MADE_ON_UNIX && (uint16(record, 40) & FileType.MASK) === FileType.SYMBOLIC_LINK;
}
