import { decodeUtf8 } from "../bytes.js";
import type { JarModel } from "./jar.js";
import { parseProperties } from "./properties.js";

const POM_PROPERTIES = /^META-INF\/maven\/([^/]+)\/([^/]+)\/pom\.properties$/;
/** Maven writes about a hundred bytes. */
const LARGEST = 1 << 16;

export interface Artifact {
  readonly group: string;
  readonly name: string;
  readonly version: string;
}

/** The artifacts that Maven recorded in the jar, in the order in which they were packed. A shaded jar has several. */
export function recordedArtifacts(jar: JarModel): Artifact[] {
  const recorded = jar.files.filter(({ name }) => name.startsWith("META-INF/maven/"));
  return recorded
    .sort((a, b) => a.file.index - b.file.index)
    .flatMap(({ name: path, file }) => {
      const [, group, name] = POM_PROPERTIES.exec(path) ?? [];
      if (group === undefined || name === undefined || file.size > LARGEST) return [];
      const properties = parseProperties(decodeUtf8(file.read() ?? new Uint8Array()));
      // A value with a space or a placeholder is no coordinate.
      const value = (key: string): string | undefined =>
        /^[^\s:$]+$/.exec(properties.get(key)?.trim() ?? "")?.[0];
      const version = value("version");
      return version === undefined
        ? []
        : { group: value("groupId") ?? group, name: value("artifactId") ?? name, version };
    });
}

export function spellArtifact({ group, name, version }: Artifact): string {
  return `${group}:${name}:${version}`;
}

export function idOf({ group, name }: Artifact): string {
  return `${group}:${name}`;
}
