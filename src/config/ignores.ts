import { isAbsolute, resolve } from "node:path";
import type { Finding } from "../../validators/finding.js";
import type { Ignore } from "./config.js";
import { globMatcher } from "./glob.js";
import { seenFrom, splitPath, toPosixPath } from "./jar-path.js";
import { versionlessName } from "./versionless.js";

export interface IgnoreMatcher {
  readonly ignore: Ignore;
  matchesJar(path: string): boolean;
  matches(finding: Finding): boolean;
}

/** The paths of reports are relative to `cwd`. */
export function ignoreMatcher(ignore: Ignore, cwd: string): IgnoreMatcher {
  const matchesEntry = fieldMatcher(ignore.entry);
  const matchesOrigin = fieldMatcher(ignore.origin);
  return {
    ignore,
    matchesJar: ignore.jar === undefined ? () => true : jarMatcher(ignore.jar, ignore.folder, cwd),
    matches: ({ rule, entry, origin }) =>
      (ignore.rule ?? rule) === rule &&
      matchesEntry(entry) &&
      (matchesOrigin(origin) || matchesOrigin(origin && versionlessName(origin))),
  };
}

/** Without a glob anything matches. With one, a finding that lacks the field does not. */
function fieldMatcher(glob: string | undefined): (value: string | undefined) => boolean {
  if (glob === undefined) return () => true;
  const matches = globMatcher(glob);
  return (value) => value !== undefined && matches(value);
}

function jarMatcher(glob: string, folder: string, cwd: string): (path: string) => boolean {
  if (isAbsolute(glob)) {
    const matches = globMatcher(glob);
    return (path) => matches(toPosixPath(resolve(cwd, splitPath(path)[0])) + splitPath(path)[1]);
  }
  const anchored = /^\.\.?[/\\]/.test(glob);
  const matches = globMatcher(anchored ? glob.replace(/^\.[/\\]/, "") : `**/${glob}`);
  // Folders above the project take no part in the match: `lib/**` must not take all of a checkout under /var/lib.
  return (path) => matches(seenFrom(folder, cwd, path)) || (!anchored && !isAbsolute(path) && matches(path));
}

export function unusedNote({ place, rule, entry, jar, origin }: Ignore): string {
  const terms = Object.entries({ rule, entry, jar, origin }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key} ${value}`,
  );
  return `${place}: this ignore matched nothing (${terms.join(", ")})`;
}
