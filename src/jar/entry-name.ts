import { sep } from "node:path";

/** A path of this system with `/` for its separators, and none of them doubled but those that start a UNC path. */
export function withSlashes(path: string): string {
  return sep === "/" ? path.replace(/\/{2,}/g, "/") : path.replaceAll(sep, "/").replace(/(?<=.)\/{2,}/g, "/");
}

/** What is left of a path without its root, its `.` segments and all up to its last `..`, so it cannot lead outside. */
export function confined(path: string): string {
  const segments = (sep === "/" ? path : withSlashes(path).replace(/^[a-z]:/i, "")).split("/");
  return segments
    .slice(segments.lastIndexOf("..") + 1)
    .filter((segment) => segment !== "" && segment !== ".")
    .join("/");
}
