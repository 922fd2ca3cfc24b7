import { isAbsolute, resolve } from "node:path";
import type { Finding } from "../../validators/finding.js";
import type { Ignore } from "./config.js";
import { globMatcher } from "./glob.js";
import { seenFrom, splitPath, withSlashes } from "./jar-path.js";

export interface IgnoreMatcher {
  readonly ignore: Ignore;
  matchesJar(path: string): boolean;
  matches(finding: Finding): boolean;
}

/** `folder` holds the configuration, and the paths of reports are relative to `cwd`. */
export function ignoreMatcher(ignore: Ignore, folder: string, cwd: string): IgnoreMatcher {
  const matchesEntry = ignore.entry === undefined ? undefined : globMatcher(ignore.entry);
  return {
    ignore,
    matchesJar: ignore.jar === undefined ? () => true : jarMatcher(ignore.jar, folder, cwd),
    matches: ({ rule, entry }) =>
      (ignore.rule ?? rule) === rule &&
      (matchesEntry === undefined || (entry !== undefined && matchesEntry(entry))),
  };
}

function jarMatcher(glob: string, folder: string, cwd: string): (path: string) => boolean {
  if (isAbsolute(glob)) {
    const matches = globMatcher(glob);
    return (path) => matches(withSlashes(resolve(cwd, splitPath(path)[0])) + splitPath(path)[1]);
  }
  const anchored = /^\.\.?[/\\]/.test(glob);
  const matches = globMatcher(anchored ? glob.replace(/^\.[/\\]/, "") : `**/${glob}`);
  // Folders above the project are kept out of it: `lib/**` must not take all of a checkout under /var/lib.
  return (path) => matches(seenFrom(folder, cwd, path)) || (!anchored && !isAbsolute(path) && matches(path));
}

export function unusedNote({ place, rule, entry, jar }: Ignore): string {
  const terms = Object.entries({ rule, entry, jar }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key} ${value}`,
  );
  return `${place}: this ignore matched nothing (${terms.join(", ")})`;
}
