import { type PathLike, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { compareText } from "../../validators/collections.js";
import { beginStep } from "../common/activity.js";
import { causeOf, UnreadableJarError } from "../common/errors.js";
import { DEFAULT_LIMITS } from "../common/limits.js";
import { decodeLoosely } from "../common/text.js";
import { JAVA_ARCHIVE } from "../containers/place.js";
import { Disk } from "../packagings/files/disk-tree.js";
import { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import { recognise } from "../packagings/index.js";
import { NODE_PLATFORM } from "../platform/index.js";
import type { Unreadable } from "../reports/report.js";
import type { Input } from "./settings.js";

export const NOTHING_IN_FOLDER = "nothing to check: the directory holds no jar, war or ear";

export interface FolderContents {
  /** By name. */
  readonly inputs: (Input | Unreadable)[];
  hasClasses: boolean;
}

/**
 * The jars below a directory. With `recognises`, a directory further down that holds an application is one input. Symbolic
 * links are followed, and each real directory is entered once.
 */
export function searchFolder(
  path: string,
  location: string | Uint8Array,
  recognises: boolean,
): FolderContents {
  const found: FolderContents = { inputs: [], hasClasses: false };
  const visited = new Set<string>();
  // A name need not be UTF-8, so each file is reached by the bytes of its path.
  const search = (directory: string, bytes: Buffer, isTop: boolean): unknown => {
    beginStep(`looking for jars in ${directory}`);
    let children;
    try {
      if (visited.size === visited.add(realpathSync.native(bytes, "latin1")).size) return;
      children = readdirSync(bytes, { withFileTypes: true, encoding: "buffer" })
        .map((child) => ({ child, name: decodeLoosely(child.name) }))
        .sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      return found.inputs.push({ path: directory, reason: causeOf(error) });
    }
    const mayBeApplication = recognises && !isTop && children.some(({ child }) => !child.isFile());
    if (mayBeApplication && holdsApplication(decodeLoosely(bytes)))
      return found.inputs.push({ path: directory, location: bytes, size: 0 });
    const separator = directory.endsWith("/") || directory.endsWith(sep) ? "" : sep;
    for (const { child, name } of children) {
      const childPath = directory + separator + name;
      const childBytes = Buffer.concat([bytes, Buffer.from(sep), child.name]);
      const named = JAVA_ARCHIVE.test(name);
      const stats = named || child.isSymbolicLink() ? statOf(childBytes) : undefined;
      if ((stats ?? child).isDirectory()) search(childPath, childBytes, false);
      else if (named && stats?.isFile() !== false)
        found.inputs.push({ path: childPath, location: childBytes, size: stats?.size ?? 0 });
      else if (name.endsWith(".class")) found.hasClasses = true;
    }
    return;
  };
  search(path, Buffer.from(location), true);
  return found;
}

export function holdsApplication(directory: string): boolean {
  const disk = new Disk();
  const { tree, path } = disk.locate(directory);
  try {
    return (
      recognise(TreePath.top({ tree, opener: new Opener(DEFAULT_LIMITS, NODE_PLATFORM) }, path)) !== undefined
    );
  } catch (error) {
    // What cannot be read is reported where it is met again.
    if (error instanceof UnreadableJarError) return false;
    throw error;
  } finally {
    disk.close();
  }
}

export function isFolder(location: string | Uint8Array): boolean {
  return (
    location !== "-" &&
    statOf(typeof location === "string" ? location : Buffer.from(location))?.isDirectory() === true
  );
}

/** Why a file cannot be read is reported when it is opened. */
export function statOf(path: PathLike): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
