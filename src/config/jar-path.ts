import { relative, resolve, sep } from "node:path";

/** Between an archive and a path inside it, as in `app.war!/WEB-INF/lib/x.jar`. */
export const INSIDE = "!/";

/** The file that a report's path starts with, and the rest, from its `!/` on. */
export function splitPath(path: string): [file: string, inner: string] {
  const at = path.indexOf(INSIDE);
  return at < 0 ? [path, ""] : [path.slice(0, at), path.slice(at)];
}

export function toPosixPath(path: string): string {
  return path.replaceAll(sep, "/");
}

/** A report's path, which is relative to `cwd`, as it is seen from `folder`. */
export function seenFrom(folder: string, cwd: string, path: string): string {
  const [file, inner] = splitPath(path);
  return file === "-" ? path : toPosixPath(relative(folder, resolve(cwd, file))) + inner;
}
