import { cached, groupBy } from "../../../validators/collections.js";
import type { ClassShape } from "../../../validators/model/class-shape.js";
import type { Listing, Symbols } from "./ct-sym.js";
import { type History, OLDEST, supertypesOf } from "./history.js";

const FIRST_MODULAR = 9;

/**
 * The API classes and their supertypes. ct.sym lists other classes too, but in some releases only, although the
 * runtime has had them all along.
 */
export function selectClasses({ listings }: Symbols): History {
  const byName = groupBy(listings, ({ shape }) => shape.name);
  const history: History = new Map();
  const names = new Set(listings.filter(({ isApi }) => isApi).map(({ shape }) => shape.name));
  // Iterating a set also visits what is added meanwhile.
  for (const name of names) {
    const shapes = cached(history, name, () => new Map<number, ClassShape>());
    for (const { shape, releases } of byName.get(name) ?? []) {
      for (const release of releases) shapes.set(release, shape);
      for (const supertype of supertypesOf(shape)) names.add(supertype);
    }
  }
  return history;
}

/** Where ct.sym's silence does not prove that a class was absent, gives it its first known shape from Java 8 on. */
export function backDate(history: History, { listings, standardModules }: Symbols): void {
  const firstOf = (some: readonly Listing[]): number => Math.min(...some.flatMap(({ releases }) => releases));
  const moduleStart = new Map<string, number>();
  for (const [module, own] of groupBy(listings, ({ module }) => module))
    moduleStart.set(module, firstOf(own));

  for (const [name, forms] of groupBy(listings, ({ shape }) => shape.name)) {
    const first = firstOf(forms);
    const { module } = forms.find(({ releases }) => releases.includes(first)) as Listing;
    // For Java 8, ct.sym lists little beyond Java SE, and it took up some of the JDK's own modules late.
    // An incubator module is listed from the release that brought it.
    const coveredFrom =
      standardModules.has(module) || module.startsWith("jdk.incubator.")
        ? OLDEST
        : Math.max(FIRST_MODULAR, moduleStart.get(module) ?? first);
    if (first <= coveredFrom || !forms.some(({ isApi }) => isApi)) {
      for (let release = OLDEST; release < first; release++) lend(history, name, first, release);
    }
  }
}

/** Gives a release that lacks a class the shape from another, and likewise the supertypes that it then needs. */
export function lend(history: History, name: string, from: number, to: number): void {
  const shapes = history.get(name);
  const shape = shapes?.get(from);
  if (shapes === undefined || shape === undefined || shapes.has(to)) return;
  shapes.set(to, shape);
  for (const supertype of supertypesOf(shape)) lend(history, supertype, from, to);
}
