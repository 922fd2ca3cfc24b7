import { type Copy } from "../../reach/copies.js";
import { packageOf } from "../../classfile/class-model.js";
import type { Listing } from "../../classfile/code/listing.js";
import { listConstants, referencesSection, SUPERTYPES } from "../../classfile/code/read-code.js";
import type { Reference } from "../../classfile/code/reference.js";
import { parsed } from "../../classfile/format-error.js";
import * as F from "../../classfile/kernel/format.js";
import { cached } from "../../collections.js";
import type { Linker } from "../../linking/linker.js";
import { resolveMember } from "../../linking/resolve.js";
import { readEach } from "../../model/archive.js";
import type { Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import type { Graph } from "../../reach/graph.js";
import { TripleMap } from "../../triple-map.js";

const RESOLVES = 1;
const LACKS = 2;

/** A class that some jar names. */
interface Named {
  readonly name: string;
  /** The jar for which `isForeign` holds. */
  asker: JarModel | undefined;
  isForeign: boolean;
}

/** What has been asked of the jars of one class loader. */
class Asked {
  readonly named: Named[] = [];
  /** From a name to its place in `named`, plus one. */
  readonly numbers = new TripleMap();
  /** From a signature and the number of a name, to whether that resolves. */
  readonly answers = new TripleMap();

  constructor(readonly linker: Linker) {}
}

/** Finds the references from one jar to another that do not resolve on a Java, in code that the graph lacks. */
export class Unresolved {
  private readonly asked = new Map<Linker, Asked>();

  constructor(
    private readonly graph: Graph,
    private readonly java: number,
  ) {}

  /**
   * For each class of the jar that asks something of another jar in vain, the classes that it asks. A class that nothing else has
   * needed is let go again, because all of them together would not fit in memory.
   */
  ownersIn(jar: JarModel): Map<Entry, Set<string>> {
    const { graph, java } = this;
    const found = new Map<Entry, Set<string>>();
    let asked: Asked | undefined;
    const sift = (entry: Entry, listing: Listing, sections: readonly number[]): void => {
      const linker = asked?.linker ?? graph.loaders.linkerOf(entry);
      asked ??= cached(this.asked, linker, () => new Asked(linker));
      const lacking = this.lackingIn(listing, sections, jar, asked);
      if (lacking.length > 0) found.set(entry, new Set(lacking));
    };
    const unread = new Set<number>();
    for (const entry of jar.files) {
      if (!entry.isClass || jar.classAt(entry.className, jar.multiRelease ? java : 0) !== entry) continue;
      const copy = graph.copyAt(entry);
      if (copy?.listing === undefined) unread.add(entry.file.index);
      else sift(entry, copy.listing, unreachedSections(copy));
    }
    readEach(
      jar.archive,
      ({ index }) => unread.has(index),
      ({ index }, content) =>
        parsed(() => sift(jar.records[index] as Entry, listConstants(content, jar.platform.charge), [0])),
    );
    return found;
  }

  private lackingIn(listing: Listing, sections: readonly number[], jar: JarModel, asked: Asked): string[] {
    const lacking: string[] = [];
    const open: { readonly reference: Reference; readonly number: number }[] = [];
    for (const section of sections)
      for (let use = listing.start(section), end = listing.start(section + 1); use < end; use += F.USE) {
        const kind = listing.kindOf(use);
        if (kind === F.STRING) continue;
        const number = numberOfOwner(listing, use, asked);
        const named = asked.named[number - 1] as Named;
        if (!isForeign(named, jar, asked.linker)) continue;
        const hasMember = kind < F.EXTENDS;
        const low = hasMember ? listing.half(use, F.SECOND, F.LOW) : 0;
        const answer = asked.answers.get(low, hasMember ? listing.half(use, F.SECOND, F.HIGH) : 0, number);
        if (answer === LACKS) lacking.push(named.name);
        else if (answer === 0)
          open.push({ reference: listing.reference(use, undefined, named.name), number });
      }
    // Resolving reads other classes, which the listing may not outlast.
    const view = asked.linker.view(this.java);
    for (const { reference, number } of open) {
      const member = reference.use === "lambda" ? undefined : reference.member;
      const type = view.find(reference.owner);
      const resolves =
        type && (member === undefined || type.open || resolveMember(type, member) !== undefined);
      asked.answers.set(member?.low ?? 0, member?.high ?? 0, number, resolves ? RESOLVES : LACKS);
      if (!resolves) lacking.push(reference.owner);
    }
    return lacking;
  }
}

/** The graph has followed the other sections itself. */
function unreachedSections({ members, methods, loaded }: Copy): number[] {
  const sections = loaded === 0 ? [SUPERTYPES] : [];
  for (let index = 0; index < (members?.count ?? 0); index++)
    if (!methods?.[index]) sections.push(referencesSection(index));
  return sections;
}

function numberOfOwner(listing: Listing, use: number, { named, numbers }: Asked): number {
  const low = listing.half(use, F.OWNER, F.LOW);
  const high = listing.half(use, F.OWNER, F.HIGH);
  const known = numbers.get(low, high, 0);
  if (known !== 0) return known;
  const number = named.push({ name: listing.ownerOf(use), asker: undefined, isForeign: false });
  numbers.set(low, high, 0, number);
  return number;
}

/** Whether another jar has the package, and this one lacks the class. */
function isForeign(named: Named, jar: JarModel, { jars }: Linker): boolean {
  if (named.asker === jar) return named.isForeign;
  named.asker = jar;
  return (named.isForeign =
    !jar.hasClass(named.name) &&
    jars.holdersOfPackage(packageOf(named.name)).some((holder) => holder !== jar));
}
