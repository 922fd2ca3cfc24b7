import type { Reference } from "../classfile/references.js";
import { type Generality, type LiveCopy, siftReferences } from "../classfile/sieve.js";
import { cached } from "../collections.js";
import { Access, has } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { checkReference } from "./check-reference.js";
import { fewFinalMethods } from "./final-methods.js";
import type { LinkedClass } from "./linked-class.js";
import { resolveMember } from "./resolve.js";
import { View } from "./view.js";

/**
 * The references of a versioned class, without those that link at its release and rest on no class that a later
 * release replaces. That leaves few, so they are kept for all rules.
 */
export function doubtfulReferences(jar: JarModel, entry: Entry): readonly Reference[] {
  return cached(jar.derived(doubtsByEntry), entry, () => findDoubts(jar, entry));
}

function doubtsByEntry(): Map<Entry, readonly Reference[]> {
  return new Map();
}

function findDoubts(jar: JarModel, entry: Entry): Reference[] {
  const isLoadable = entry.loadableSummary() !== undefined;
  const reader = isLoadable ? entry.load() : undefined;
  if (reader === undefined) return entry.references();

  const { from, until } = jar.spanOf(entry);
  const doubts: Reference[] = [];
  let view: View | undefined;
  let caller: LinkedClass | undefined;
  /** A later release replaces a supertype, on which any access may depend. */
  let isUnsteady = false;
  const judge = (reference: Reference): Generality => {
    if (view === undefined) {
      view = new View(jar, from);
      caller = view.link(entry);
      isUnsteady = view.until < until;
    }
    view.until = Infinity;
    if (caller && !isUnsteady && checkReference(view, caller, reference) === "links" && view.until >= until)
      return generalityOf(view, reference);
    doubts.push(reference);
    return false;
  };
  siftReferences(reader, from, until, (name) => copyAt(jar, name, from), judge);
  return doubts;
}

function copyAt(jar: JarModel, name: string, release: number): LiveCopy {
  const { entry, until } = jar.lookUp(name, release);
  const summary = entry?.loadableSummary();
  return { flags: summary?.flags ?? 0, declarations: summary && entry?.declarations(), until };
}

/** Of a reference that links for one caller. */
function generalityOf(view: View, { use, owner, member }: Reference): Generality {
  // The view may hear of the owner only now, if that is the caller itself.
  const target = view.find(owner) as LinkedClass;
  if (view.until !== Infinity) return false;
  if (!has(target, Access.PUBLIC) || use === "putfield" || use === "putstatic") return false;
  if (use === "extends" || use === "implements") {
    if (target.declarations?.permitted !== undefined) return false;
    return use === "implements" || (fewFinalMethods(target, view.jar.reader) ?? false);
  }
  if (member === undefined || use === "lambda") return true;
  return has(resolveMember(target, member)?.member ?? { flags: 0 }, Access.PUBLIC);
}
