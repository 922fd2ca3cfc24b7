// A shaded jar does not record its relocations, so they are worked out from the classes that it and its originals have.
import { packageOf } from "../classfile/class-model.js";
import { cached, groupBy } from "../collections.js";
import type { Entry } from "./entry.js";

/** So many classes of a folder are compared before it counts as relocated. */
const SAMPLES = 3;
const PAIR_COST = 16;

/** The classes of one original folder that have namesakes in one folder of the shaded jar. */
interface Candidate {
  readonly pairs: [original: Entry, merged: Entry][];
  /** The number of segments with which both folders end. */
  readonly sharedEnd: number;
}

/**
 * Pairs the original classes that the shaded jar lacks with its classes that no original has. Relocation keeps the name
 * of each file and the members of each class. Of two folders that fit, that with more of the old name wins.
 */
export function pairRelocated(
  absent: readonly Entry[],
  unclaimed: readonly Entry[],
  charge: (work: number) => void,
): Map<Entry, Entry> {
  const namesakes = groupBy(unclaimed, fileOf);
  const candidates = new Map<string, Candidate>();
  for (const original of absent) {
    const from = packageOf(original.name);
    for (const merged of namesakes.get(fileOf(original)) ?? []) {
      const to = packageOf(merged.name);
      charge(PAIR_COST * (from.length + to.length));
      const start = (): Candidate => ({ pairs: [], sharedEnd: sharedEnd(from, to) });
      cached(candidates, `${from}//${to}`, start).pairs.push([original, merged]);
    }
  }
  const ranked = [...candidates.values()].sort(
    (a, b) => b.sharedEnd - a.sharedEnd || b.pairs.length - a.pairs.length,
  );
  const places = new Map<Entry, Entry>();
  const taken = new Set<Entry>();
  for (const { pairs } of ranked) {
    const free = pairs.filter(([original, merged]) => !places.has(original) && !taken.has(merged));
    const samples = free.slice(0, SAMPLES);
    // Most of a folder that has found its place has no second one. Two versions of a library may differ in a sample.
    if (2 * free.length <= pairs.length) continue;
    if (2 * samples.filter(([original, merged]) => isSameClass(original, merged)).length <= samples.length)
      continue;
    for (const [original, merged] of free) {
      places.set(original, merged);
      taken.add(merged);
    }
  }
  return places;
}

function fileOf({ name, release = 0 }: Entry): string {
  return `${release}/${name.slice(name.lastIndexOf("/") + 1)}`;
}

export function sharedEnd(from: string, to: string): number {
  const [old, moved] = [from.split("/").reverse(), to.split("/").reverse()];
  const differs = old.findIndex((segment, at) => segment !== moved[at]);
  return differs < 0 ? old.length : differs;
}

/** Whether two classes are alike but for the packages that they name. */
export function isSameClass(one: Entry, other: Entry): boolean {
  const shape = shapeOf(one);
  return shape !== undefined && shape === shapeOf(other);
}

function shapeOf(entry: Entry): string | undefined {
  const classFile = entry.readableClass();
  if (classFile === undefined) return undefined;
  const members = classFile.members.map(({ name, descriptor }) => name + descriptor.replace(/L[^;]*;/g, "L"));
  const calls = classFile.references().flatMap(({ member }) => member?.name ?? []);
  return JSON.stringify([classFile.major, members.sort(), [...new Set(calls)].sort()]);
}
