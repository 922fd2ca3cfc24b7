import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { compareText } from "../../../validators/collections.js";
import type { CheckSettings, Input } from "../../check/settings.js";
import { JAVA_ARCHIVE } from "../../containers/place.js";
import { causeOf } from "../../errors.js";
import type { Unreadable } from "../../reports/report.js";

/** Inputs that are checked in the same way. */
export interface Batch {
  readonly inputs: readonly (Input | Unreadable)[];
  readonly settings: CheckSettings;
}

/** The files that the arguments name, in their order. A directory stands for the jars below it, by name. */
export function expandPaths(paths: readonly string[]): (Input | Unreadable)[] {
  return [...new Set(paths)].flatMap((path) => {
    const stats = path === "-" ? undefined : statOf(path);
    if (stats?.isDirectory() !== true) return [{ path, size: stats?.size ?? 0 }];
    const found = [...jarsBelow(path, new Set())];
    return found.length > 0
      ? found
      : [{ path, reason: "nothing to check: the directory holds no jar, war or ear" }];
  });
}

/** Follows symbolic links, and enters each real directory once. */
function* jarsBelow(directory: string, visited: Set<string>): Generator<Input | Unreadable> {
  let children;
  try {
    const real = realpathSync.native(directory);
    if (visited.has(real)) return;
    visited.add(real);
    children = readdirSync(directory, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  } catch (error) {
    yield { path: directory, reason: causeOf(error) };
    return;
  }
  const prefix = directory.endsWith("/") || directory.endsWith(sep) ? directory : directory + sep;
  for (const child of children) {
    const path = prefix + child.name;
    const named = JAVA_ARCHIVE.test(child.name);
    const stats = named || child.isSymbolicLink() ? statOf(path) : undefined;
    if ((stats ?? child).isDirectory()) yield* jarsBelow(path, visited);
    else if (named && stats?.isFile() !== false) yield { path, size: stats?.size ?? 0 };
  }
}

/** Why a file cannot be read is reported when it is opened. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
