import type { ClassReader } from "./class-reader.js";
import type { Declarations } from "./declarations.js";
import { ROW } from "./kernel/uses.js";
import { type Reference, referenceAt } from "./references.js";

/** Stands for the release `Infinity`. */
const NEVER = 2 ** 30 - 1;

/** The copy of a class that one release loads from the jar. */
export interface Owner {
  readonly flags: number;
  /** `undefined` when the jar has no sound copy. */
  readonly declarations: Declarations | undefined;
  /** The release that replaces it, or that first brings one. */
  readonly until: number;
}

/**
 * Hands the references of the loaded class to `judge`, but for those that plainly link from `release` up to `until`: see
 * kernel/sieve.ts. If `judge` gives true, the same reference of any other class of that release is left out too.
 */
export function siftReferences(
  reader: ClassReader,
  release: number,
  until: number,
  ownerNamed: (name: string) => Owner,
  judge: (reference: Reference) => boolean,
): void {
  const { calls, host } = reader;
  calls.readReferences();
  calls.listUnknownOwners(release);
  if (host.resultLength > 0) {
    host.result().forEach((name) => {
      const owner = ownerNamed(reader.text(name));
      calls.describeOwner(
        name,
        release,
        Math.min(owner.until, NEVER),
        owner.flags,
        owner.declarations?.table ?? 0,
      );
    });
  }
  calls.listUnsifted(release, Math.min(until, NEVER));
  const rows = host.result();
  for (let row = 0; row < rows.length; row += ROW) {
    if (judge(referenceAt(reader, rows, row)))
      calls.settle(rows[row] as number, rows[row + 1] as number, rows[row + 2] as number, release);
  }
}
