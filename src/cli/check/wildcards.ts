import { existsSync, readdirSync } from "node:fs";
import { compareText } from "../../../validators/collections.js";
import { globMatcher } from "../../config/glob.js";

/** The `?` in the prefix `\\?\` of a long Windows path is no wildcard. */
const PREFIX = /^(\\\\\?\\|[a-z]:)?/i;

/**
 * Expands `*` and `?`, which the shells of Windows leave to the program. As there, letter case does not count.
 * A pattern that matches nothing stays, so that it is reported as missing.
 */
export function expandWildcards(pattern: string): string[] {
  const prefix = PREFIX.exec(pattern)?.[0] ?? "";
  let paths = [prefix];
  for (const part of pattern.slice(prefix.length).split(/([/\\])/)) {
    const expand = /[*?]/.test(part) ? namesMatching(part) : () => [part];
    paths = paths.flatMap((folder) => expand(folder).map((name) => folder + name));
  }
  const found = paths.filter((path) => existsSync(path));
  return found.length > 0 ? found : [pattern];
}

function namesMatching(glob: string): (folder: string) => string[] {
  const matches = globMatcher(glob.toLowerCase());
  return (folder) => {
    try {
      return readdirSync(folder || ".")
        .filter((name) => matches(name.toLowerCase()))
        .sort(compareText);
    } catch {
      return [];
    }
  };
}
