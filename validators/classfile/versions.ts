import { u2 } from "../bytes.js";

/** The newest Java whose class file format we know. */
export const NEWEST_KNOWN_JAVA = 25;

export interface ClassVersion {
  readonly major: number;
  readonly minor: number;
}

/** The version that stands in a class file's header, whether or not the rest can be parsed. */
export function versionIn(bytes: Uint8Array): ClassVersion {
  return { minor: u2(bytes, 4), major: u2(bytes, 6) };
}

/** The oldest Java that loads this class file version; 1 to 4 stand for Java 1.1 to 1.4 (JVMS 4.1). */
export function javaOf({ major }: ClassVersion): number {
  return major - 44;
}

/** Preview features came with Java 11. */
export function usesPreview({ major, minor }: ClassVersion): boolean {
  return major >= 55 && minor === 0xffff;
}

export function spellVersion(version: ClassVersion): string {
  const java = javaOf(version);
  return `Java ${java < 5 ? `1.${java}` : java} (class file version ${version.major})`;
}
