import type { Member } from "../classfile/class-model.js";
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

const NONE: readonly never[] = [];

/** Most nodes have one way to them and lead to one other, so a list is made only for a second item. */
type Few<T> = T | T[] | undefined;

function withItem<T>(few: Few<T>, item: T): Few<T> {
  if (few === undefined) return item;
  if (!Array.isArray(few)) return [few, item];
  few.push(item);
  return few;
}

function listOf<T>(few: Few<T>): readonly T[] {
  return few === undefined ? NONE : Array.isArray(few) ? few : [few];
}

/** Something that can happen as the program runs. */
export class Node {
  private after: Few<Node> = undefined;

  constructor(protected before: Few<Way> = undefined) {}

  /** In the order in which they were found, so the first is one of the shortest. */
  get ways(): readonly Way[] {
    return listOf(this.before);
  }

  /** What it calls or loads. */
  get next(): readonly Node[] {
    return listOf(this.after);
  }

  addWay(way: Way): void {
    this.before = withItem(this.before, way);
    way.from?.leadTo(this);
  }

  leadTo(node: Node): void {
    this.after = withItem(this.after, node);
  }
}

/** A copy of a class is loaded or is initialized, which is when it is verified too, or one of its methods runs. */
export class Code extends Node {
  private spelled: string | undefined = undefined;

  constructor(
    readonly stage: "load" | "initialize" | "run",
    readonly entry: Entry,
    readonly method?: Member,
  ) {
    super();
  }

  /** What its method refers to, or for the loading of a class its supertypes. They are read anew each time. */
  references(): Reference[] {
    return this.stage === "initialize" ? [] : (this.entry.readableClass()?.referencesIn(this.method) ?? []);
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
  /** It has been seen to link for this caller, or would for all. */
  linksFor: LinkedClass | "all" | undefined = undefined;
  /** The code that refers to it on all Javas, and whose ways nobody has asked for yet. Most are never asked for. */
  private callers: Few<Code> = undefined;
  private javas: JavaSet = 0;

  constructor(
    readonly reference: Pick<Reference, "use" | "owner" | "member">,
    /** It is `undefined` if the class cannot be loaded. */
    readonly type: LinkedClass | undefined,
    readonly resolved: Resolved | undefined,
    /** The same member in another use. */
    readonly other: Target | undefined,
  ) {
    super();
  }

  /** Stands for a way through each of the code's references to it. */
  addCaller(code: Code, javas: JavaSet): void {
    const { callers } = this;
    if (code === (Array.isArray(callers) ? callers[callers.length - 1] : callers)) return;
    this.callers = withItem(callers, code);
    this.javas = javas;
    code.leadTo(this);
  }

  override get ways(): readonly Way[] {
    this.findSites();
    return super.ways;
  }

  override addWay(way: Way): void {
    this.findSites();
    super.addWay(way);
  }

  private findSites(): void {
    const { use, owner, member } = this.reference;
    for (const from of listOf(this.callers)) {
      for (const site of from.references())
        if (site.use === use && site.owner === owner && site.member?.key === member?.key)
          this.before = withItem(this.before, { from, site, javas: this.javas });
    }
    this.callers = undefined;
  }
}

/** The way from a piece of code through one of its references. */
export interface Site extends Way {
  readonly from: Code;
  readonly site: Reference;
}
