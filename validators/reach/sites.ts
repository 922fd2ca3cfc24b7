import type { Listing } from "../classfile/code/listing.js";
import type { Reference } from "../classfile/code/reference.js";
import * as F from "../classfile/kernel/format.js";
import { checkReference } from "../linking/check-reference.js";
import { isFault, type LinkFault } from "../linking/link-fault.js";
import { View } from "../linking/view.js";
import type { Span } from "../model/releases.js";
import { narrowed, type Stretch } from "./copies.js";
import type { JavaSets } from "./java-sets.js";
import { type Code, ListedSite, type Target, type Way } from "./nodes.js";
import type { CallListener, RootSource } from "./root-source.js";
import { IS_HEARD, NODE_SHIFT, type Owner, type Targets } from "./targets.js";
import type { Ways } from "./ways.js";

const NONE: readonly CallListener[] = [];

/** A reference that does not link on some Javas. */
export interface Failure {
  readonly code: Code;
  readonly reference: Reference;
  readonly fault: LinkFault;
  readonly span: Span;
  /** How it comes about, where that is not by the instruction of the reference. */
  readonly way?: Way;
}

/** The graph, as far as this file needs it. */
interface Growing {
  readonly javas: JavaSets;
  readonly sources: readonly RootSource[];
  readonly failures: Failure[];
  targetOf(reference: Reference, owner: Owner): Target;
}

/** Leads each reference of some code to its target, and notes those that do not link. */
export class Sites {
  constructor(
    private readonly graph: Growing,
    private readonly targets: Targets,
    private readonly ways: Ways,
  ) {}

  read(code: Code, stretch: Stretch, ofCalls: readonly CallListener[]): void {
    const listing = code.copy?.listing;
    const { section } = code;
    if (listing === undefined) return;
    const { targets } = this;
    for (let use = listing.start(section), end = listing.start(section + 1); use < end; use += F.USE) {
      const how = listing.words[use + F.HOW] as number;
      const kind = how & F.KIND_BITS;
      // The verifier loads the classes that a handler catches.
      if (kind === F.CONVERT || kind === F.STRING || (how & F.SETTLED) !== 0) continue;
      const listeners = kind === F.INVOKEVIRTUAL || kind === F.INVOKEINTERFACE ? ofCalls : NONE;
      const owner = targets.steadyOwner(listing, use, stretch.pathNumber);
      const known = owner && targets.linking(listing, use, owner, stretch.owner);
      if (known === 0) this.linkSite(code, use, stretch, targets.ownerAt(owner), listeners);
      else if ((known & IS_HEARD) !== 0 || (how & F.LITERAL) !== 0 || listeners.length > 0) {
        const target = this.ways.nodeAt(known >> NODE_SHIFT) as Target;
        this.connect(new ListedSite(code, use, stretch.javas, target.owner), target, owner, listeners);
      } else if (targets.isFollowed(owner)) this.ways.addSite(code, use, stretch.javas, known >> NODE_SHIFT);
    }
  }

  /** `steady` is the class that the use names, if that is known to be the same on all Javas. */
  private linkSite(
    code: Code,
    use: number,
    stretch: Stretch,
    steady: Owner | undefined,
    listeners: readonly CallListener[],
  ): void {
    const { type: caller, path, span: whole } = stretch;
    const site = new ListedSite(code, use, stretch.javas, steady?.name);
    const reference = site.site;
    for (let { from } = whole; from < whole.until;) {
      const view = new View(path, from);
      const owner = steady ?? this.targets.ownerOf(view.find(reference.owner) ?? reference.owner);
      if (
        owner !== steady &&
        from === this.graph.javas.span.from &&
        view.until >= this.graph.javas.span.until
      )
        this.targets.keepOwner(code.copy?.listing as Listing, use, stretch.pathNumber, owner);
      const target = this.graph.targetOf(reference, owner);
      const verdict = checkReference(view, caller, reference, target);
      const span = narrowed(whole, from, view.until);
      if (verdict === "links") this.targets.keepLinking(target, owner, caller, reference);
      else if (isFault(verdict)) this.graph.failures.push({ code, reference, fault: verdict, span });
      this.connect(
        span === whole ? site : new ListedSite(code, use, this.graph.javas.of(span)),
        target,
        owner.number,
        listeners,
      );
      from = span.until;
    }
  }

  private connect(site: ListedSite, target: Target, owner: number, listeners: readonly CallListener[]): void {
    if (target.type === undefined || this.targets.isFollowed(owner)) this.ways.add(target.number, site);
    for (let next = 0; next < target.listeners.length; next++) target.listeners[next]?.(site);
    if (site.from.copy?.listing?.isLiteral(site.place))
      for (const source of this.graph.sources) source.onLiteral?.(site, target);
    for (let next = 0; next < listeners.length; next++) listeners[next]?.(site, target);
  }
}
