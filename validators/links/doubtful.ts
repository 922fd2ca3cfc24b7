import type { Reference } from "../classfile/references.js";
import { cached } from "../collections.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { checkReference } from "./check-reference.js";
import { View } from "./view.js";

/**
 * The references of a versioned class, without those that link at its release and rest on no class that a later
 * release replaces. That leaves few, so they are kept for all rules.
 */
export function doubtfulReferences(jar: JarModel, entry: Entry): readonly Reference[] {
  return cached(jar.derived(doubtsByEntry), entry, () => {
    const { from, until } = jar.spanOf(entry);
    const view = new View(jar, from);
    const caller = view.link(entry);
    if (caller === undefined || view.until < until) return entry.references();
    return entry.references().filter((reference) => {
      view.until = Infinity;
      return checkReference(view, caller, reference) !== "links" || view.until < until;
    });
  });
}

function doubtsByEntry(): Map<Entry, readonly Reference[]> {
  return new Map();
}
