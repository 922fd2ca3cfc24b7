/** Where in an input some bytes lie. */
export interface Place {
  /** As it is reported: `outer!/inner`. */
  readonly path: string;
  /** How many archives lie around it: 0 for the input itself. */
  readonly depth: number;
  /** Whether one of them is a jar, which makes this a dependency. */
  readonly inJar: boolean;
}

export function inside(outer: Place, name: string): Place {
  return { ...outer, path: `${outer.path}!/${name.replace(/^(\.?\/)+/, "")}`, depth: outer.depth + 1 };
}

export const JAVA_ARCHIVE = /\.[jwe]ar$/i;

/** The name never picks a format. It breaks ties, and marks a file that must not be passed over. */
export function hasJarName(name: string): boolean {
  return /\.[jwe]ar(\.(gz|bz2|xz))?$/i.test(name);
}

/** For a file whose content cannot be seen: whether it is a jar or may hold one. */
export function hasArchiveName(name: string): boolean {
  return hasJarName(name) || /\.(zip|t[gx]z|tbz2?|deb|(tar|cpio|pack|dump)(\.\w+)?)$/i.test(name);
}
