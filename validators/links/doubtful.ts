import * as Kind from "../classfile/kernel/uses.js";
import { type Reference, ReferenceRows } from "../classfile/references.js";
import { cached } from "../collections.js";
import { Access, has, packageOf } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { checkReference } from "./check-reference.js";
import type { LinkedClass } from "./linked-class.js";
import { linksPlainly, type PlainTarget } from "./plain.js";
import { resolveMember } from "./resolve.js";
import { View } from "./view.js";

/**
 * The references of a versioned class, without those that link at its release and rest on no class that a later
 * release replaces. That leaves few, so they are kept for all rules.
 */
export function doubtfulReferences(jar: JarModel, entry: Entry): readonly Reference[] {
  return jar.derived(newSieve).doubtsOf(entry);
}

function newSieve(jar: JarModel): Sieve {
  return new Sieve(jar);
}

/** What one release knows of a class that versioned code refers to. */
interface Owner {
  /** `undefined` unless the jar has a sound copy. */
  readonly plain: PlainTarget | undefined;
  /** The release that replaces that copy. */
  readonly until: number;
  /** The references to it that were seen to link for any caller, in this release and all later ones. */
  settled: Set<number> | undefined;
}

class Sieve {
  private readonly doubts = new Map<Entry, readonly Reference[]>();
  /** By release, and then by the symbol of the name. */
  private readonly owners = new Map<number, Map<number, Owner>>();

  constructor(private readonly jar: JarModel) {}

  doubtsOf(entry: Entry): readonly Reference[] {
    let doubts = this.doubts.get(entry);
    if (doubts === undefined) this.doubts.set(entry, (doubts = this.sift(entry)));
    return doubts;
  }

  private sift(entry: Entry): readonly Reference[] {
    const rows = entry.references();
    if (rows === undefined) return [];
    const { from, until } = this.jar.spanOf(entry);
    const view = new View(this.jar, from);
    const caller = view.link(entry);
    if (caller === undefined || view.until < until) return rows.list();

    const owners = cached(this.owners, from, () => new Map<number, Owner>());
    const doubts: Reference[] = [];
    const { words } = rows;
    for (let row = 0; row < words.length; row += ReferenceRows.WIDTH) {
      const kind = (words[row] as number) & ~Kind.GUARDED;
      const name = words[row + 1] as number;
      const detail = words[row + 2] as number;
      const owner = owners.get(name) ?? this.addOwner(owners, name, from);
      if (
        owner.plain !== undefined &&
        owner.until >= until &&
        linksPlainly(caller, owner.plain, kind, detail)
      )
        continue;
      const key = detail * Kind.GUARDED + kind;
      if (owner.settled?.has(key) === true) continue;

      const reference = rows.at(row);
      view.until = Infinity;
      if (checkReference(view, caller, reference) !== "links" || view.until < until) doubts.push(reference);
      else if (view.until === Infinity && isOpenToAll(view.find(reference.owner), reference))
        (owner.settled ??= new Set()).add(key);
    }
    return doubts;
  }

  private addOwner(owners: Map<number, Owner>, name: number, release: number): Owner {
    const { entry, until } = this.jar.lookUp(this.jar.reader.text(name), release);
    const summary = entry?.loadableSummary();
    const declarations = summary && entry?.declarations();
    const plain = summary &&
      declarations && { entry, flags: summary.flags, packageName: packageOf(summary.name), declarations };
    const owner = { plain, until, settled: undefined };
    owners.set(name, owner);
    return owner;
  }
}

/** Whether a reference that links for one caller does so for every caller. */
function isOpenToAll(target: LinkedClass | undefined, { use, member }: Reference): boolean {
  if (target === undefined || !has(target, Access.PUBLIC)) return false;
  if (use === "extends" || use === "implements" || use === "putfield" || use === "putstatic") return false;
  if (member === undefined || use === "lambda") return true;
  return has(resolveMember(target, member)?.member ?? { flags: 0 }, Access.PUBLIC);
}
