import { readReferences, type Reference } from "../classfile/references.js";
import { type Owner, siftReferences } from "../classfile/sieve.js";
import { Access, has } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { checkReference } from "./check-reference.js";
import type { LinkedClass } from "./linked-class.js";
import { resolveMember } from "./resolve.js";
import { View } from "./view.js";

/**
 * The references of a versioned class, without those that link at its release and rest on no class that a later
 * release replaces. That leaves few, so they are kept for all rules.
 */
export function doubtfulReferences(jar: JarModel, entry: Entry): readonly Reference[] {
  const byEntry = jar.derived(doubtsByEntry);
  let doubts = byEntry.get(entry);
  if (doubts === undefined) byEntry.set(entry, (doubts = findDoubts(jar, entry)));
  return doubts;
}

function doubtsByEntry(): Map<Entry, readonly Reference[]> {
  return new Map();
}

function findDoubts(jar: JarModel, entry: Entry): Reference[] {
  const { from, until } = jar.spanOf(entry);
  const view = new View(jar, from);
  const caller = view.link(entry);
  const reader = entry.load();
  if (reader === undefined) return [];
  if (caller === undefined || view.until < until) return readReferences(reader);

  const doubts: Reference[] = [];
  const judge = (reference: Reference): boolean => {
    view.until = Infinity;
    if (checkReference(view, caller, reference) === "links" && view.until >= until)
      return view.until === Infinity && isOpenToAll(view, reference);
    doubts.push(reference);
    return false;
  };
  siftReferences(reader, from, until, (name) => ownerAt(jar, name, from), judge);
  return doubts;
}

function ownerAt(jar: JarModel, name: string, release: number): Owner {
  const { entry, until } = jar.lookUp(name, release);
  const summary = entry?.loadableSummary();
  return { flags: summary?.flags ?? 0, declarations: summary && entry?.declarations(), until };
}

/** Whether a reference that links for one caller does so for every caller. */
function isOpenToAll(view: View, { use, owner, member }: Reference): boolean {
  if (use === "extends" || use === "putfield" || use === "putstatic") return false;
  const target = view.find(owner) as LinkedClass;
  if (!has(target, Access.PUBLIC)) return false;
  if (use === "implements") return target.declarations?.permitted === undefined;
  if (member === undefined || use === "lambda") return true;
  return has(resolveMember(target, member)?.member ?? { flags: 0 }, Access.PUBLIC);
}
