import { type Copy } from "./copies.js";
import type { Member, Signature } from "../classfile/class-model.js";
import type { Bytecode } from "../classfile/code/bytecode.js";
import type { Listing } from "../classfile/code/listing.js";
import { referencesSection, SUPERTYPES } from "../classfile/code/read-code.js";
import type { Reference } from "../classfile/code/reference.js";
import { dotted } from "../classfile/spelling.js";
import { clipped } from "../wording.js";
import type { LinkedClass } from "../linking/linked-class.js";
import type { Resolved } from "../linking/resolve.js";
import type { Entry } from "../model/entry.js";
import type { JavaSet } from "./java-sets.js";

/**
 * How sure it is that a root runs. A launcher or a container starts an `entry-point`. A library's users may call its `api`.
 * Code is `assumed` to run where no way to it is found, and reflection may still call it.
 */
export const ROOTS = ["entry-point", "api", "assumed"] as const;
export type Root = (typeof ROOTS)[number];

/** One reason why something can happen. */
export interface Way {
  /** What must happen before. A root has none. */
  readonly from?: Node;
  readonly root?: Root;
  readonly javas: JavaSet;
  /** The instructions of `from` that lead on. Tests and handlers around them can close the way. */
  readonly site?: Reference;
  /** For a virtual call, the object that selects the method. */
  readonly receiver?: Node;
  /** Code that we cannot follow decides whether the way is taken: on data, or on something that is mostly off. */
  readonly dependsOn?: "data" | "setting";
  /** The simple name of the exception in which reflection wraps what is thrown further on. */
  readonly wrapsIn?: string;
}

/** A way that has nothing else to it. Most are such, and the graph keeps no object for them. */
export class PlainWay implements Way {
  constructor(
    readonly from: Node,
    readonly javas: JavaSet,
    readonly receiver: Node | undefined = undefined,
  ) {}
}

/** The way from a piece of code through one of its references. */
export interface Site extends Way {
  readonly from: Code;
  readonly site: Reference;
}

/** A site as the listing of its class has it, from which it can be made again. */
export class ListedSite implements Site {
  readonly site: Reference;

  constructor(
    readonly from: Code,
    /** Its place in the listing. */
    readonly place: number,
    readonly javas: JavaSet,
    owner?: string,
  ) {
    this.site = (from.copy?.listing as Listing).reference(place, from.method, owner);
  }
}

/** Where the ways of nodes are kept. */
export interface WayStore {
  into(node: number): readonly Way[];
  outOf(node: number): readonly Node[];
}

const NONE: readonly never[] = [];

/** Something that can happen as the program runs. */
export class Node {
  // The store sets these when it gets the first way to or from the node.
  store: WayStore | undefined = undefined;
  number = 0;

  /** In the order in which they were found, so the first is one of the shortest. */
  get ways(): readonly Way[] {
    return this.store?.into(this.number) ?? NONE;
  }

  /** What it calls or loads. */
  get next(): readonly Node[] {
    return this.store?.outOf(this.number) ?? NONE;
  }

  /** For a node that is made for one question, and stays outside the graph. */
  after(ways: readonly Way[]): this {
    this.store = { into: () => ways, outOf: () => NONE };
    return this;
  }
}

/** A copy of a class is loaded or is initialized, which is when it is verified too, or one of its methods runs. */
export class Code extends Node {
  private spelled: string | undefined = undefined;

  constructor(
    readonly stage: "load" | "initialize" | "run",
    readonly entry: Entry,
    readonly method?: Member,
    /** Code that is made for one way has none. */
    readonly copy?: Copy,
  ) {
    super();
  }

  /** The section of the listing with what its method refers to, or for the loading of a class its supertypes. */
  get section(): number {
    return this.method?.index === undefined ? SUPERTYPES : referencesSection(this.method.index);
  }

  get bytecode(): Bytecode | undefined {
    return this.entry.readableClass()?.code(this.method);
  }

  /** As a stack trace has it. The ways to many faults share the text. */
  get name(): string {
    return (this.spelled ??=
      dotted(this.entry.className) + (this.method ? `.${clipped(this.method.name)}` : ""));
  }
}

/** An object of a class exists. For an interface it is a lambda. */
export class Instance extends Node {
  constructor(readonly type: LinkedClass) {
    super();
  }
}

/** All references that use one class or member in the same way, on the Javas that bind its name to the same class. */
export class Target extends Node {
  listeners: readonly ((site: Site) => void)[] = NONE;

  constructor(
    readonly use: Reference["use"],
    readonly owner: string,
    readonly member: Signature | undefined,
    /** It is `undefined` if the class cannot be loaded. */
    readonly type: LinkedClass | undefined,
    /** The class that declares the member, which is then the declaration. */
    readonly declarer: LinkedClass | undefined,
  ) {
    super();
  }

  get resolved(): Resolved | undefined {
    return this.declarer && { owner: this.declarer, member: this.member as Member };
  }
}

/** The code that has an instruction which can call this method, once for each way. */
export function callersOf(method: Node | undefined): Code[] {
  const targets = new Set(method?.ways.flatMap(({ from }) => (from instanceof Target ? from : [])));
  return [...targets].flatMap(({ ways }) => ways.flatMap(({ from }) => (from instanceof Code ? from : [])));
}
