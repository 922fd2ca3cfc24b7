/** JLS 3.9 and 3.10: the keywords and literals that no identifier may be. */
const RESERVED = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends
  false final finally float for goto if implements import instanceof int interface long native new null package
  private protected public return short static strictfp super switch synchronized this throw throws transient
  true try void volatile while _`.split(/\s+/),
);
const IDENTIFIER = /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}]*$/u;

/** The first part of a dotted name that is no Java identifier. */
export function illegalPart(name: string): string | undefined {
  return name.split(".").find((part) => !IDENTIFIER.test(part) || RESERVED.has(part));
}

/** The folder of a path or of a class in internal form; "" at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function dotted(internalName: string): string {
  return internalName.replaceAll("/", ".");
}

/** The packages of these files, in internal form and sorted. A folder whose name Java does not allow is none. */
export function packagesOf(paths: readonly string[]): string[] {
  return [...new Set(paths.map(folderOf))]
    .filter((folder) => !folder.includes(".") && illegalPart(dotted(folder)) === undefined)
    .sort();
}

/** By the documentation of ModuleDescriptor.Version: it starts with a digit, and no part after `-` or `+` is empty. */
export function isModuleVersion(version: string): boolean {
  return /^\d/.test(version) && !/^[^-+]*[-+](?:[^+]*\+)?$/.test(version);
}
