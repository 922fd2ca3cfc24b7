import { type Entry } from "../model/entry.js";
import { Copy } from "./copies.js";
import { Access, has } from "../classfile/class-model.js";
import { type Listing, USES } from "../classfile/code/listing.js";
import type { Reference } from "../classfile/code/reference.js";
import * as F from "../classfile/kernel/format.js";
import { cached, sameItems } from "../collections.js";
import { type LinkedClass, samePackage } from "../linking/linked-class.js";
import { TripleMap } from "../triple-map.js";
import { type Instance, type Target } from "./nodes.js";
import type { RootSource } from "./root-source.js";

// What is known of a target is one number: that of its node, and below it these bits.
// The first three stand for the callers for which it is known to link: its own class, others of that package, and all others.
const SELF = 1;
const NEIGHBOUR = 2;
const STRANGER = 4;
/** The references that link have this flag. */
const ON_INTERFACE = 8;
/** A source of roots wants to see its sites. */
export const IS_HEARD = 16;
export const NODE_SHIFT = 5;

/** In place of the number of a package. */
const OF_JDK = -1;

const KINDS = new Map(USES.map((use, kind) => [use, kind]));

/** A class as references name it, or a name for which there is none. */
export interface Owner {
  readonly number: number;
  readonly name: string;
  readonly type: LinkedClass | undefined;
  /** The sources that see its targets. */
  readonly watchers: readonly RootSource[];
  /** It is `undefined` unless a jar has the class. */
  readonly copy: Copy | undefined;
  /** The object of just this class. */
  instance: Instance | undefined;
  /** The objects that have the type, and the virtual calls that name it. */
  objects: Instance[] | undefined;
  calls: Target[] | undefined;
}

/** Finds the target of a use by fingerprints. Nine of ten sites need no more than that, and no object is made for them. */
export class Targets {
  /** By number. None has the number 0. */
  private readonly owners: (Owner | undefined)[] = [undefined];
  private readonly packages: number[] = [OF_JDK];
  private readonly byClass = new Map<LinkedClass | string, Owner>();
  private readonly packageNumbers = new Map<string, number>();
  /** From a name and a class path, to the owner that it stands for on all Javas of the graph. */
  private readonly steady = new TripleMap();
  /** From a signature, and an owner with a kind of use, to what is known of the target. */
  private readonly known = new TripleMap();

  readonly copies = new Map<Entry, Copy>();
  /** Most classes have the same watchers. */
  private watchers: readonly RootSource[] = [];

  constructor(
    private readonly sources: readonly RootSource[],
    private readonly follows: (type: LinkedClass) => boolean,
  ) {}

  ownerOf(type: LinkedClass | string): Owner {
    if (typeof type === "string") return this.byClass.get(type) ?? this.newOwner(type, undefined);
    const hinted = type.filedAt < this.owners.length ? this.owners[type.filedAt] : undefined;
    if (hinted?.type === type) return hinted;
    const owner = (type.filedAt !== 0 && this.byClass.get(type)) || this.newOwner(type.name, type);
    type.filedAt = owner.number;
    return owner;
  }

  private newOwner(name: string, type: LinkedClass | undefined): Owner {
    const watchers = this.sources.filter(
      (source) => source.onTarget && (source.watches?.(name, type) ?? true),
    );
    if (!sameItems(watchers, this.watchers)) this.watchers = watchers.slice();
    const entry = type?.entry;
    const owner = {
      number: this.owners.length,
      name,
      type,
      watchers: this.watchers,
      copy: entry && cached(this.copies, entry, () => new Copy(entry)),
      instance: undefined,
      objects: undefined,
      calls: undefined,
    };
    const { packageNumbers } = this;
    this.owners.push(owner);
    this.packages.push(
      type && this.follows(type)
        ? cached(packageNumbers, type.packageName, () => packageNumbers.size)
        : OF_JDK,
    );
    this.byClass.set(type ?? name, owner);
    return owner;
  }

  ownerAt(number: number): Owner | undefined {
    return this.owners[number];
  }

  /** Whether it is a class to whose targets the ways are kept. Nothing follows from most classes of the JDK. */
  isFollowed(owner: number): boolean {
    return this.packages[owner] !== OF_JDK;
  }

  /** The number of the owner that `keepOwner` was given for this name, or 0. */
  steadyOwner(listing: Listing, use: number, path: number): number {
    return this.steady.get(listing.half(use, F.OWNER, F.LOW), listing.half(use, F.OWNER, F.HIGH), path);
  }

  keepOwner(listing: Listing, use: number, path: number, owner: Owner): void {
    this.steady.set(
      listing.half(use, F.OWNER, F.LOW),
      listing.half(use, F.OWNER, F.HIGH),
      path,
      owner.number,
    );
  }

  /** What is known of the target of a use, if that proves that the use links for this caller. Else it is 0. */
  linking(listing: Listing, use: number, owner: number, caller: number): number {
    const { words } = listing;
    const how = words[use + F.HOW] as number;
    const hasMember = words[use + F.SECOND] !== 0;
    if ((how & F.IN_LAMBDA) !== 0 && hasMember) return 0;
    const low = hasMember ? listing.half(use, F.SECOND, F.LOW) : 0;
    const high = hasMember ? listing.half(use, F.SECOND, F.HIGH) : 0;
    const known = this.known.get(low, high, (owner << 4) | (how & F.KIND_BITS));
    const relation =
      owner === caller ? SELF : this.packages[owner] === this.packages[caller] ? NEIGHBOUR : STRANGER;
    const isAlike = ((known & ON_INTERFACE) === 0) === ((how & F.ON_INTERFACE) === 0);
    return (known & relation) !== 0 && isAlike ? known : 0;
  }

  /** The number of the target's node, or 0. */
  find({ use, member }: Pick<Target, "use" | "member">, owner: Owner): number {
    return this.known.get(member?.low ?? 0, member?.high ?? 0, keyOf(owner, use)) >> NODE_SHIFT;
  }

  /** `bits` says what has been found out about it. */
  keep({ use, member, number, listeners }: Target, owner: Owner, bits = 0): void {
    const known = (number << NODE_SHIFT) | (listeners.length > 0 ? IS_HEARD : 0) | bits;
    this.known.set(member?.low ?? 0, member?.high ?? 0, keyOf(owner, use), known);
  }

  /** Notes that a reference has linked, for the other references for which it then must. */
  keepLinking(target: Target, owner: Owner, caller: LinkedClass, reference: Reference): void {
    const callers = callersAlike(target, caller, reference);
    if (callers !== 0) this.keep(target, owner, callers | (reference.onInterface ? ON_INTERFACE : 0));
  }
}

function keyOf(owner: Owner, use: Reference["use"]): number {
  return (owner.number << 4) | (KINDS.get(use) as number);
}

/** The callers to which JVMS 5.4.4 grants the same as to this one. */
function callersAlike(
  { type, resolved }: Target,
  caller: LinkedClass,
  { use, member, inLambda }: Reference,
): number {
  if (type === undefined || use === "extends" || use === "implements" || (inLambda && member)) return 0;
  const used = resolved?.member ?? type;
  const declarer = resolved?.owner ?? type;
  // A private member depends on the nest's host, and a final field may be set only by its own class.
  if (
    (resolved && has(used, Access.PRIVATE)) ||
    ((use === "putfield" || use === "putstatic") && has(used, Access.FINAL))
  )
    return caller === type && caller === declarer ? SELF : 0;
  if (has(type, Access.PUBLIC) && has(used, Access.PUBLIC)) return SELF | NEIGHBOUR | STRANGER;
  if (samePackage(caller, type) && (has(used, Access.PUBLIC) || samePackage(caller, declarer)))
    return SELF | NEIGHBOUR;
  return caller === type ? SELF : 0;
}
