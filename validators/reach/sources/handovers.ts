import { isMethod, type Member } from "../../classfile/class-model.js";
import type { Reference } from "../../classfile/code/reference.js";
import { cached } from "../../collections.js";
import { resolveMember } from "../../linking/resolve.js";
import type { Entry } from "../../model/entry.js";
import type { Graph } from "../graph.js";
import { Code, type Way } from "../nodes.js";
import { type Callee, calleesOf } from "./callees.js";
import { WRAPPED } from "./made.js";
import { lambdasIn, literalsOf, type Use, usesIn } from "./uses.js";

const CLASS = "java/lang/Class";
const STRING = "java/lang/String";
/** A class or its name is followed through this many calls. */
const DEEPEST = 4;
const CONSTRUCTING = ["newInstance", "getConstructor", "getDeclaredConstructor", "findConstructor"];
const FINDING_METHODS = ["getMethod", "getDeclaredMethod"];
const COLLECTING = ["put", "putIfAbsent", "add"];

/** A use in a method. */
export interface Step {
  readonly entry: Entry;
  readonly use: Use;
}

/** The calls through which a value gets to the JDK's reflection. The last step is that call of the JDK. */
export type Chain = readonly [Step, ...Step[]];

/** How an object of a class is made: by the call that is given the class, or by another method of the class that keeps it. */
export interface Making {
  readonly chain: Chain;
  readonly isKept: boolean;
}

interface Searched<T> {
  readonly found: T | undefined;
  readonly depth: number;
}

const LOOKUP = "java/lang/invoke/MethodHandles$Lookup";

/** Whether a method of the class may load a class by its name. */
export function mayLoadByName(owner: string): boolean {
  return owner === CLASS || owner === LOOKUP || owner.endsWith("Loader");
}

/** Whether the call does. */
export function loadsByName({ owner, member }: Pick<Reference, "owner" | "member">): boolean {
  if (!mayLoadByName(owner) || !member?.descriptor.includes(`L${STRING};`)) return false;
  if (owner === CLASS || owner === LOOKUP) return member.name === (owner === CLASS ? "forName" : "findClass");
  return member.name === "loadClass" && member.descriptor.startsWith(`(L${STRING};`);
}

/** The exception in which the last step wraps what a constructor throws. */
export function wrapperOf(chain: Chain): string | undefined {
  return chain.at(-1)?.use.member.name.startsWith("get") ? WRAPPED : undefined;
}

/**
 * Tells what becomes of a class or a name that a method is given. It goes by types alone: any `Class` in a method that is
 * given one is taken for that one.
 */
export class Handovers {
  private readonly loadings = new Map<Member, Searched<Chain>>();
  private readonly makings = new Map<Member, Searched<Making>>();
  private readonly keepers = new Map<Member, Searched<Chain>>();
  private readonly invocations = new Map<Member, Searched<string[]>>();
  private readonly callees = new Map<Member, readonly Callee[]>();
  private readonly loaders = new Map<Entry, Chain | undefined>();
  private readonly makers = new Map<Entry, Chain | undefined>();

  constructor(private readonly graph: Graph) {}

  /** How the name that this use is given is loaded. */
  loadingOf(step: Step, depth = 0): Chain | undefined {
    if (loadsByName(step.use)) return [step];
    const rest = this.inCallee(this.loadings, step, STRING, depth, (next) => this.loadingOf(next, depth + 1));
    return rest && [step, ...rest];
  }

  /** For a name that this use stores, itself or in the method that it calls: how the class that keeps it makes an object by name. */
  keeperOf(step: Step): Chain | undefined {
    const inKeeper = ({ entry, use }: Step): Chain | undefined =>
      isStore(use) ? cached(this.loaders, entry, () => this.loadersIn(entry, DEEPEST - 1)[0]) : undefined;
    return inKeeper(step) ?? this.inCallee(this.keepers, step, STRING, 0, inKeeper);
  }

  /** How the method loads a name that is no literal. */
  loadingIn(entry: Entry, method: Member | undefined, depth = 0): Chain | undefined {
    return firstOf(entry, method, STRING, (step) => this.loadingOf(step, depth));
  }

  /** How each method of the class makes an object by a name that is no literal. */
  loadersIn(entry: Entry, depth = 0): Chain[] {
    return (entry.readableClass()?.members ?? []).flatMap((method) => {
      const chain = this.loadingIn(entry, method, depth);
      return chain && this.makingAfter(chain)?.isKept === false ? [chain] : [];
    });
  }

  /** What follows the loading is looked for in the methods that the name passes through. */
  makingAfter(chain: Chain): Making | undefined {
    return chain.map(({ entry, use }) => this.makingIn(entry, use.from)).findLast(Boolean);
  }

  /** How an object is made of the class that this use is given. */
  makingOf(step: Step, depth = 0): Making | undefined {
    const { owner, member } = step.use;
    if (owner === CLASS || owner === LOOKUP)
      return CONSTRUCTING.includes(member.name) ? { chain: [step], isKept: false } : undefined;
    if (isStore(step.use)) {
      const chain = this.makerIn(step.entry);
      return chain && { chain, isKept: true };
    }
    const rest = this.inCallee(this.makings, step, CLASS, depth, (next) => this.makingOf(next, depth + 1));
    return rest?.isKept === false ? { chain: [step, ...rest.chain], isKept: false } : rest;
  }

  /** How the method makes an object of any class that it holds. */
  makingIn(entry: Entry, method: Member | undefined): Making | undefined {
    return firstOf(entry, method, CLASS, (step) => this.makingOf(step, 1));
  }

  /** The names of the methods that this one, or one that it gives a class, looks up on a class and invokes. */
  invokedIn(entry: Entry, method: Member | undefined): readonly string[] {
    const find = (step: Step, depth: number): string[] | undefined => {
      const { owner, member, from } = step.use;
      if (owner !== CLASS || !FINDING_METHODS.includes(member.name))
        return this.inCallee(this.invocations, step, CLASS, depth, (next) => find(next, depth + 1));
      const uses = usesIn(step.entry, from);
      const names = uses.flatMap((use) =>
        FINDING_METHODS.includes(use.member.name) ? literalsOf(use, "string") : [],
      );
      return names.length > 0 && uses.some(isInvocation) ? names : undefined;
    };
    return firstOf(entry, method, CLASS, (step) => find(step, 1)) ?? [];
  }

  /** Leads a way through the calls of a chain, so that the tests and handlers around each of them count. */
  through(chain: Chain, way: Way): Way {
    return chain.slice(1).reduce<Way>(
      (before, { entry, use }) => {
        const from = new Code("run", entry, use.from);
        this.graph.addWay(from, before);
        return { from, site: use, javas: way.javas };
      },
      { ...way, site: chain[0].use },
    );
  }

  /** The first method of the class that makes an object of a class which it has not just been given. */
  private makerIn(entry: Entry): Chain | undefined {
    if (this.makers.has(entry)) return this.makers.get(entry);
    this.makers.set(entry, undefined);
    for (const method of entry.readableClass()?.members ?? []) {
      const making = isMethod(method) ? this.makingIn(entry, method) : undefined;
      if (making?.isKept === false) return this.makers.set(entry, making.chain).get(entry);
    }
    return undefined;
  }

  private inCallee<T>(
    known: Map<Member, Searched<T>>,
    step: Step,
    type: string,
    depth: number,
    find: (step: Step) => T | undefined,
  ): T | undefined {
    const { descriptor } = step.use.member;
    const isGiven = descriptor.lastIndexOf(`L${type};`, descriptor.indexOf(")")) > 0;
    for (const callee of isGiven && depth < DEEPEST ? this.calleesOf(step) : []) {
      // What was not found near the bound on depth may still be found from nearer by.
      let earlier = known.get(callee.member);
      if (earlier === undefined || (earlier.found === undefined && earlier.depth > depth)) {
        earlier = { found: firstOf(callee.entry, callee.member, type, find), depth };
        known.set(callee.member, earlier);
      }
      if (earlier.found !== undefined) return earlier.found;
    }
    return undefined;
  }

  private calleesOf({ entry, use: { owner, member } }: Step): readonly Callee[] {
    const view = this.graph.viewFrom(entry);
    const type = view.find(owner);
    const called = type?.entry && resolveMember(type, member);
    return called === undefined
      ? []
      : cached(this.callees, called.member, () => calleesOf(called, view, this.graph.loaders));
  }
}

function isInvocation({ owner, member }: Use): boolean {
  return owner === "java/lang/reflect/Method" && member.name === "invoke";
}

function isStore({ use, owner, member }: Use): boolean {
  return use.startsWith("put") || (owner.startsWith("java/util/") && COLLECTING.includes(member.name));
}

function firstOf<T>(
  entry: Entry,
  method: Member | undefined,
  type: string,
  find: (step: Step) => T | undefined,
): T | undefined {
  for (const use of [...usesIn(entry, method), ...lambdasIn(entry, method)]) {
    const found = use.given.includes(type) ? find({ entry, use }) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}
