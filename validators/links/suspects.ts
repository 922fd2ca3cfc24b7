import type { Reference } from "../classfile/references.js";
import type { ClassSummary } from "../classfile/summary.js";
import { DESCRIPTOR, type Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { conversionFinder } from "./suspect-conversions.js";
import { doubtfulReferences } from "./doubtful.js";
import { varyingClasses } from "./variation.js";

export interface Suspect {
  readonly caller: Entry;
  readonly references: readonly Reference[];
}

/** The references that can fail in one view and not in another, or that name a missing nested class. */
export function* suspects(jar: JarModel): Generator<Suspect> {
  const varying = jar.derived(varyingClasses);
  const varyingNames = jar.reader.nameSet(varying);
  const conversionsOf = conversionFinder(jar);
  for (const caller of jar.files) {
    const summary = caller.path === DESCRIPTOR ? undefined : caller.loadableSummary();
    if (summary === undefined) continue;
    const lacking = lackingNested(jar, summary);
    const doubts = caller.release === undefined ? undefined : doubtfulReferences(jar, caller);
    const involved =
      doubts === undefined
        ? lacking.length > 0 || (varying.size > 0 && caller.mayMention(varyingNames))
        : doubts.length > 0;
    const conversions = conversionsOf(caller);
    if (!involved && conversions.length === 0) continue;

    // What a class may access depends on its own supertypes and on its nest, whose host it names.
    const varies =
      caller.release !== undefined || varying.has(summary.name) || hasVaryingHost(caller, summary, varying);
    const isSuspect = (owner: string): boolean =>
      varying.has(owner) || lacking.includes(owner) || (varies && jar.hasClass(owner));
    const references = doubts?.filter(({ owner }) => isSuspect(owner)) ?? caller.references(isSuspect);
    if (references.length + conversions.length > 0)
      yield { caller, references: references.concat(conversions) };
  }
}

function lackingNested(jar: JarModel, { nested }: ClassSummary): readonly string[] {
  return nested.length === 0 ? nested : nested.filter((name) => !jar.hasClass(name));
}

function hasVaryingHost(caller: Entry, { enclosing }: ClassSummary, varying: ReadonlySet<string>): boolean {
  return enclosing !== undefined && varying.has(caller.declarations()?.nestHost ?? "");
}
