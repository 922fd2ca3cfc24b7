import type { ClassReader } from "./class-reader.js";
import type { Declarations } from "./declarations.js";
import { REFERENCES, RESULT } from "./kernel/cells.js";
import { ROW } from "./kernel/uses.js";
import { type Reference, referenceAt } from "./references.js";

/** Stands for the release `Infinity`. */
const NEVER = 2 ** 30 - 1;

/** The copy of a class that one release loads from the jar. */
export interface LiveCopy {
  readonly flags: number;
  /** `undefined` when the jar has no sound copy. */
  readonly declarations: Declarations | undefined;
  /** The release that replaces it, or that first brings one. */
  readonly until: number;
}

/**
 * `true` if a reference links for every caller, from this release on. For a superclass, the symbols of the methods that
 * a subclass must not declare for that.
 */
export type Generality = boolean | readonly number[];

/**
 * Hands the references of the loaded class to `judge`, but for those that plainly link from `release` up to `until`: see
 * kernel/sieve.ts. What `judge` finds general is left out for the other classes of that release too.
 */
export function siftReferences(
  reader: ClassReader,
  release: number,
  until: number,
  copyNamed: (name: string) => LiveCopy,
  judge: (reference: Reference) => Generality,
): void {
  const { calls, host } = reader;
  calls.readReferences();
  for (;;) {
    calls.sift(release, Math.min(until, NEVER));
    if (host.lengthOf(RESULT) === 0) break;
    host.result().forEach((name) => {
      const { until, flags, declarations } = copyNamed(reader.text(name));
      calls.describeClass(name, release, Math.min(until, NEVER), flags, declarations?.table ?? 0);
    });
  }
  if (host.lengthOf(REFERENCES) === 0) return;
  const rows = host.result(REFERENCES);
  for (let row = 0; row < rows.length; row += ROW) {
    const general = judge(referenceAt(reader, rows, row));
    const owner = rows[row + 1] as number;
    if (general === true) calls.settle(rows[row] as number, owner, rows[row + 2] as number, release);
    else if (general !== false) calls.settleSuperclass(owner, reader.symbolOfList(general));
  }
}
