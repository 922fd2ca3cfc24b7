import { decodeUtf8 } from "../bytes.js";
import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";

const POM_PROPERTIES = /^META-INF\/maven\/([^/]+)\/([^/]+)\/pom\.properties$/;

export interface Artifact {
  readonly group: string;
  readonly name: string;
  readonly version: string;
}

/** The artifacts that Maven recorded in the jar. A shaded jar has several. */
export function recordedArtifacts(jar: JarModel): Artifact[] {
  return jar.files.flatMap(({ name: path, file }) => {
    const [, group, name] = (path.startsWith("META-INF/maven/") && POM_PROPERTIES.exec(path)) || [];
    if (group === undefined || name === undefined || file.size > 1 << 16) return [];
    const version = /^version[ \t]*=[ \t]*(\S+)/m.exec(decodeUtf8(file.read() ?? new Uint8Array()))?.[1];
    return version === undefined ? [] : [{ group, name, version }];
  });
}

export function spellArtifact({ group, name, version }: Artifact): string {
  return `${group}:${name}:${version}`;
}

/** Whose code an entry is, or without an entry the jar. It is `undefined` when that is unsure. */
export function originOf(jar: JarModel, entry?: Entry): string | undefined {
  const [only, other] = jar.derived(recordedArtifacts);
  if (only === undefined) return jar.fileName;
  return other === undefined ? spellArtifact(only) : entry === undefined ? jar.fileName : undefined;
}
