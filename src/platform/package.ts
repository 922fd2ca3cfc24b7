import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A URL in the library and the source, and a path in the commands' bundles. */
const HERE = import.meta.url;

let root: string | undefined;

/** The path of a file that ships with this package, from dist/ as from the source. */
export function packageFile(relative: string): string {
  if (root === undefined) {
    root = dirname(HERE.startsWith("file:") ? fileURLToPath(HERE) : HERE);
    while (!existsSync(join(root, "package.json")) && dirname(root) !== root) root = dirname(root);
  }
  return join(root, relative);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string }).version;
}

/** Loads a dependency on first use, without waiting, so that runs that do not need it start sooner. */
export function loadLibrary<T>(name: string): T {
  return createRequire(HERE)(name) as T;
}
