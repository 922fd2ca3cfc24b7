import { javaOf } from "../classfile/versions.js";
import { DESCRIPTOR, type Entry } from "../model/entry.js";
import { type DescriptorCopy, type JarModel, oldestRelease, releaseOf } from "../model/jar.js";
import type { Span } from "../model/releases.js";
import { automaticModuleName } from "./module-name.js";

// On which Javas the jar is which module.

/** Java 8 has no modules. */
export const FIRST_MODULAR = 9;

const USUAL_DESCRIPTORS = 8;
const COST_OF_DESCRIPTOR = 100_000;
const COST_OF_FILE = 200;

/** A descriptor, with the Javas that take the jar for its module. */
export interface ExplicitModule extends DescriptorCopy {
  readonly span: Span;
}

export function overlap(a: Span, b: Partial<Span>): Span {
  return { from: Math.max(a.from, b.from ?? 0), until: Math.min(a.until, b.until ?? Infinity) };
}

export function isEmpty({ from, until }: Span): boolean {
  return from >= until;
}

/** The Javas that load this copy of a file. Without the flag, that is the base copy on all of them. */
export function loadedSpan(jar: JarModel, entry: Entry): Span {
  const { from, until } = jar.spanOf(entry);
  if (jar.multiRelease) return { from, until };
  return { from, until: entry.release === undefined ? Infinity : from };
}

/** The Javas that have modules and can load some class of the jar. */
export function modularSpan(jar: JarModel): Span {
  return { from: Math.max(FIRST_MODULAR, jar.derived(oldestRelease)), until: Infinity };
}

/** The Javas that open this descriptor, even if it is too new for them. */
export function openedSpan(jar: JarModel, descriptor: Entry): Span {
  return overlap(loadedSpan(jar, descriptor), modularSpan(jar));
}

/** The Javas that get as far as this descriptor's clauses. */
export function descriptorSpan(jar: JarModel, descriptor: Entry): Span {
  const classFile = descriptor.classFile();
  return overlap(openedSpan(jar, descriptor), { from: classFile && javaOf(classFile) });
}

/** Charges for an unusual number of descriptors: the rules go through all files for each, and a small jar can hold thousands. */
export function chargeForDescriptors(jar: JarModel): void {
  const many = jar.copies(DESCRIPTOR).length - USUAL_DESCRIPTORS;
  if (many > 0) jar.platform.charge(many * (COST_OF_DESCRIPTOR + COST_OF_FILE * jar.files.length));
}

export function explicitModules(jar: JarModel): ExplicitModule[] {
  jar.derived(chargeForDescriptors);
  return jar
    .activeDescriptors()
    .map((copy) => ({ ...copy, span: descriptorSpan(jar, copy.entry) }))
    .filter(({ span }) => !isEmpty(span));
}

/** The first Java that sees a descriptor in the jar, or `Infinity`. */
export function firstDescriptorRelease(jar: JarModel): number {
  const [first] = jar.copies(DESCRIPTOR);
  return first === undefined || isEmpty(loadedSpan(jar, first)) ? Infinity : releaseOf(first);
}

/** The Javas that take the jar for the module that `Automatic-Module-Name` names. It is `undefined` if none does. */
export function automaticSpan(jar: JarModel): Span | undefined {
  return automaticModuleName(jar) === undefined ? undefined : spanWithoutDescriptor(jar);
}

/** The Javas that take the jar for an automatic module, if it is on the module path. */
export function spanWithoutDescriptor(jar: JarModel): Span | undefined {
  const span = overlap(modularSpan(jar), { until: firstDescriptorRelease(jar) });
  return isEmpty(span) ? undefined : span;
}
