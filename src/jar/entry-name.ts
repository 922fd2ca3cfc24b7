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

/** Microsoft's "Naming Files, Paths, and Namespaces": these are devices in every directory, with any extension. */
const DEVICE = /^(CON|CONIN\$|CONOUT\$|PRN|AUX|NUL|(COM|LPT)[1-9¹²³]) *(\.|$)/i;

/** Why Windows would not make an ordinary file of this relative path. */
export function obstacleOnWindows(path: string): string | undefined {
  for (const part of path.split(/[/\\]/)) {
    if (part.includes(":")) return `on Windows, the colon in ${part} names a hidden stream of another file`;
    if (DEVICE.test(part)) return `on Windows, ${part} is a device`;
    if (/[. ]$/.test(part)) return `on Windows, "${part}" would lose the dot or blank at its end`;
  }
  return undefined;
}
