import type { Finding } from "../../../validators/finding.js";
import type { JarModel } from "../../../validators/model/jar.js";
import { byCause } from "../causes.js";
import { type ClassDiff, classDiff } from "../class-diff.js";
import type { JarReport } from "../report.js";

/** What the HTML views show of a jar besides its report. */
export interface JarDetails {
  /** The copies of some versioned classes, first those that head a cause, and then the others with findings. */
  readonly diffs: readonly ClassDiff[];
  /** The note which says that a repair was not tried. The page offers to try it. */
  readonly untried?: string;
}

export interface DetailedJar extends JarReport {
  readonly details?: JarDetails;
}

/** A jar can have thousands of versioned classes, and a report should stay small enough to attach to an issue. */
const MOST_CLASSES = 150;
const MOST_CELLS = 10_000;

export function jarDetails(jar: JarModel, findings: readonly Finding[]): JarDetails {
  return { diffs: someDiffs(jar, findings) };
}

function someDiffs(jar: JarModel, findings: readonly Finding[]): ClassDiff[] {
  const classOf = new Map(
    jar.files.flatMap((entry) => (entry.isClass ? [[entry.name, entry.className]] : [])),
  );
  const blamed = [...byCause(findings).map(([first]) => first), ...findings].flatMap(
    ({ entry = "" }) => classOf.get(entry) ?? [],
  );
  const versioned = new Set(jar.versioned.flatMap(({ isClass, className }) => (isClass ? className : [])));
  const overriding = [...versioned].filter((name) => jar.copies(`${name}.class`).length > 1);
  const ranked = new Set([...blamed.filter((name) => versioned.has(name)), ...overriding, ...versioned]);
  const diffs: ClassDiff[] = [];
  let room = MOST_CELLS;
  for (const name of [...ranked].slice(0, MOST_CLASSES)) {
    const diff = classDiff(jar, name);
    const cells = diff.rows.length * diff.copies.length;
    if (cells > room) continue;
    room -= cells;
    diffs.push(diff);
  }
  return diffs;
}
