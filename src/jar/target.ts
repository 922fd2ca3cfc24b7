import {
  fchmodSync,
  fchownSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  rmdirSync,
  type Stats,
  statSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { leftover } from "./leftovers.js";

export function statIfAny(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

/** The file that a path leads to, even if it is yet to be made, so that a symbolic link to a jar stays a link. */
export function realTarget(path: string): string {
  if (statIfAny(path) !== undefined) return realpathSync.native(path);
  if (lstatSync(path, { throwIfNoEntry: false }) === undefined) return resolve(path);
  return realTarget(resolve(realpathSync.native(dirname(path)), readlinkSync(path)));
}

/** Makes the missing directories above `target`. The result removes those of them that are still empty. */
export function makeParents(target: string): () => void {
  const first = mkdirSync(dirname(target), { recursive: true });
  return leftover(() => {
    if (first === undefined) return;
    for (let folder = dirname(target); folder.length >= first.length; folder = dirname(folder))
      rmdirSync(folder);
  });
}

/** Gives an open file the mode of the one that it will replace, and its owner and group where that is allowed. */
export function inheritAccess(descriptor: number, { uid, gid, mode }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      break;
    } catch {
      // Only root may give a file away, and only a member may give it to a group.
    }
  }
  fchmodSync(descriptor, mode & 0o7777);
}
