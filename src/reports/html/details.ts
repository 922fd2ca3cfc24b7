import { javaOf } from "../../../validators/classfile/versions.js";
import type { Finding } from "../../../validators/finding.js";
import { DESCRIPTOR, type Entry } from "../../../validators/model/entry.js";
import type { JarModel } from "../../../validators/model/jar.js";
import { type ClassDiff, classDiff } from "../class-diff.js";
import type { JarReport } from "../report.js";

/** What the HTML views show of a jar besides its report. */
export interface JarDetails {
  /** The oldest Java that can load any class of the jar. Absent when it has none. */
  readonly oldestJava?: number;
  /** The copies of some versioned classes, those with findings first. */
  readonly diffs: readonly ClassDiff[];
}

export interface DetailedJar extends JarReport {
  readonly details?: JarDetails;
}

/** A jar can have thousands of versioned classes, and a report should stay small enough to attach to an issue. */
const MOST_CLASSES = 150;
const MOST_CELLS = 10_000;

export function jarDetails(jar: JarModel, findings: readonly Finding[]): JarDetails {
  const oldestJava = jar.files.reduce((oldest, entry) => Math.min(oldest, firstJavaOf(entry)), Infinity);
  return { ...(oldestJava < Infinity && { oldestJava }), diffs: someDiffs(jar, findings) };
}

function firstJavaOf(entry: Entry): number {
  const classFile = entry.isClass && !entry.path.endsWith(DESCRIPTOR) ? entry.classFile() : undefined;
  return classFile === undefined ? Infinity : javaOf(classFile);
}

function someDiffs(jar: JarModel, findings: readonly Finding[]): ClassDiff[] {
  const blamed = new Set(findings.map(({ entry }) => entry));
  const classes = [...new Set(jar.versioned.flatMap(({ isClass, className }) => (isClass ? className : [])))];
  const interest = (name: string): number => {
    const copies = jar.copies(`${name}.class`);
    return copies.some((copy) => blamed.has(copy.name)) ? 2 : Number(copies.length > 1);
  };
  const ranked = classes.map((name) => [name, interest(name)] as const).sort(([, a], [, b]) => b - a);
  const diffs: ClassDiff[] = [];
  let cells = 0;
  for (const [name] of ranked.slice(0, MOST_CLASSES)) {
    const diff = classDiff(jar, name);
    cells += diff.rows.length * diff.copies.length;
    if (cells > MOST_CELLS) break;
    diffs.push(diff);
  }
  return diffs;
}
