import type { ClassModel, Member } from "../../../validators/classfile/class-model.js";
import { groupBy } from "../../../validators/collections.js";
import type { Dated, Releases } from "../../../validators/jdk/index-format.js";

export const OLDEST = 8;

/** What the index records of a class in one release. */
export interface ClassShape extends Pick<ClassModel, "name" | "flags" | "supertypes" | "permitted"> {
  readonly members: ReadonlyMap<string, Member>;
}

/** For each class name, its shape in each release that has it. */
export type History = Map<string, Map<number, ClassShape>>;

/** The class and all its supertypes in a release. */
export function lineageOf(history: History, name: string, release: number): ClassShape[] {
  const names = new Set([name]);
  const shapes: ClassShape[] = [];
  for (const type of names) {
    const shape = history.get(type)?.get(release);
    if (shape !== undefined) shapes.push(shape);
    for (const supertype of shape?.supertypes ?? []) names.add(supertype);
  }
  return shapes;
}

export function releasesUpTo(newest: number): number[] {
  return Array.from({ length: newest - OLDEST + 1 }, (_, offset) => OLDEST + offset);
}

export function bitOf(release: number): Releases {
  return 1 << (release - OLDEST);
}

/** Collects texts with the releases in which each holds. */
export class DatedTexts {
  private readonly releases = new Map<string, Releases>();

  add(text: string, release: number): void {
    this.releases.set(text, (this.releases.get(text) ?? 0) | bitOf(release));
  }

  /** In the order in which they were first added. */
  list(): Dated<string> {
    return [...this.releases].map(([text, releases]) => [releases, text]);
  }

  /** Those that hold in the same releases stand together. */
  grouped(): Dated<readonly string[]> {
    return [...groupBy(this.list(), ([releases]) => releases)]
      .sort(([a], [b]) => a - b)
      .map(([releases, dated]) => [releases, dated.map(([, text]) => text).sort()]);
  }
}
