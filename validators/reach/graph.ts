import {
  Access,
  has,
  isAbstract,
  isMethod,
  isVirtual,
  type Member,
  packageOf,
} from "../classfile/class-model.js";
import type { Reference } from "../classfile/code/reference.js";
import { cached } from "../collections.js";
import { isFault, type LinkFault } from "../linking/link-fault.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { type Resolved, resolveMember } from "../linking/resolve.js";
import { View } from "../linking/view.js";
import type { Entry } from "../model/entry.js";
import { knownReleases } from "../model/jdk-api.js";
import type { Span } from "../model/releases.js";
import { Dispatch } from "./dispatch.js";
import type { JavaSet, JavaSets } from "./java-sets.js";
import type { Loaders } from "./loaders.js";
import { Code, type Node, type Site, Target, type Way } from "./nodes.js";
import type { RootSource } from "./root-source.js";
import { isOwnField, verdictOn } from "./verdicts.js";

const CLASS_INITIALIZER = "<clinit>:()V";

type SiteListener = (site: Site, target: Target) => void;

/** Javas on which a class is loaded with the same supertypes. */
interface Stretch {
  readonly type: LinkedClass;
  readonly view: View;
  readonly span: Span;
}

/** A reference that does not link on some Javas. */
export interface Failure {
  readonly code: Code;
  readonly reference: Reference;
  readonly fault: LinkFault;
  readonly span: Span;
  /** How it comes about, where that is not by the instruction of the reference. */
  readonly way?: Way;
}

/**
 * What can run on any of the Javas that count, with every way to it, before any test in the code is heeded. Each method is
 * read once. A reference is followed once for each stretch of Javas in which it binds to the same class.
 */
export class Graph {
  readonly sources: RootSource[] = [];
  readonly dispatch: Dispatch = new Dispatch(this);
  readonly loaded = new Map<Entry, Code>();
  readonly initialized = new Map<Entry, Code>();
  readonly methods = new Map<Member, Code>();
  /** The names that are asked for in vain. */
  readonly unloadable = new Map<string, Target[]>();
  readonly failures: Failure[] = [];
  /** It grows with each way, so that an answer about the graph can tell that it is outdated. */
  size = 0;
  private readonly targets = new Map<LinkedClass | string, Map<string, Target>>();
  private readonly stretches = new Map<Entry, readonly Stretch[]>();
  private readonly queue: Code[] = [];
  private next = 0;
  /** By package, the code that waits until `open` is called for it. */
  private readonly waiting = new Map<string, Code[]>();

  constructor(
    readonly loaders: Loaders,
    readonly javas: JavaSets,
    /** The JDK is held at this release. What other JDKs do to a reference is asked only of those that they may change. */
    readonly jdkRelease: number,
    /** If it is given, only the code of these packages is read. */
    private readonly opened?: Set<string>,
  ) {}

  /** Follows all that has been added, and all that this leads to. */
  complete(): void {
    for (let source = 0; source <= this.sources.length; source++) {
      if (this.next < this.queue.length) source = 0;
      while (this.next < this.queue.length) this.read(this.queue[this.next++] as Code);
      this.sources[source]?.onRest?.();
    }
  }

  /** Gives whether the package was closed. */
  open(name: string): boolean {
    if (this.opened === undefined || this.opened.has(name)) return false;
    this.opened.add(name);
    for (const code of this.waiting.get(name) ?? []) this.queue.push(code);
    return true;
  }

  addWay(to: Node, way: Way): void {
    to.addWay(way);
    this.countWay();
  }

  private countWay(): void {
    // No work is counted, but a full heap is noticed.
    if (++this.size % 64 === 0) this.loaders.main.platform.charge(0);
  }

  /** Calls `visit` for each class that a name is bound to on the Javas of the way, with the way narrowed to those Javas. */
  forEachBinding(
    name: string,
    way: Way,
    visit: (type: LinkedClass, way: Way) => void,
    linker = this.loaders.main,
  ): void {
    const find = (view: View): LinkedClass | undefined => view.find(name);
    for (const stretch of linker.across(this.javas.span, find, this.jdkRelease)) {
      const javas = way.javas & this.javas.of(stretch);
      if (javas === 0) continue;
      const target = this.targetOf({ use: "class", owner: name, member: undefined }, stretch.result);
      if (stretch.result === undefined) this.addWay(target, { ...way, javas });
      else if (stretch.result.entry !== undefined) visit(stretch.result, { ...way, javas });
    }
  }

  /** Adds a class whose instances come from outside the code, with those of its methods that `isCalled` picks. */
  addClass(type: LinkedClass, way: Way, isCalled: (method: Member) => boolean): void {
    if (!this.load(type, way)) return;
    this.initialize(type, way);
    for (const member of type.members.values())
      if (isMethod(member) && isCalled(member)) this.run({ owner: type, member }, way);
    if (!isAbstract(type)) this.dispatch.instantiate(type, way);
  }

  /** Gives whether the class's code can run, which it cannot if a supertype is missing. */
  load(type: LinkedClass, way: Way): boolean {
    if (type.entry === undefined) return false;
    this.addWay(
      this.loaded.get(type.entry) ?? this.enqueue(this.loaded, type.entry, new Code("load", type.entry)),
      way,
    );
    return this.canRun(type);
  }

  initialize({ entry }: LinkedClass, way: Way): void {
    if (entry === undefined) return;
    this.addWay(
      this.initialized.get(entry) ?? this.enqueue(this.initialized, entry, new Code("initialize", entry)),
      way,
    );
  }

  run({ owner: { entry }, member }: Resolved, way: Way): void {
    if (entry === undefined) return;
    this.addWay(
      this.methods.get(member) ?? this.enqueue(this.methods, member, new Code("run", entry, member)),
      way,
    );
  }

  canRun(type: LinkedClass): boolean {
    return !type.open || this.loaders.program.kind === "library" || type.first(this.lacksSupertype) !== true;
  }

  private readonly lacksSupertype = ({ supertypes, model }: LinkedClass): true | undefined => {
    const { jdk, jdkReferences } = this.loaders.main;
    const isSupplied = (name: string): boolean =>
      this.loaders.maySupply(name) ||
      knownReleases(jdk).some(
        (java) =>
          java >= this.jdkRelease && java < this.javas.span.until && jdkReferences.hasClass(name, java),
      );
    return (
      model.supertypes.some((name, at) => supertypes[at] === undefined && !isSupplied(name)) || undefined
    );
  };

  private enqueue<K>(known: Map<K, Code>, key: K, code: Code): Code {
    known.set(key, code);
    const name = this.opened && packageOf(code.entry.className);
    if (name === undefined || this.opened?.has(name)) this.queue.push(code);
    else cached(this.waiting, name, () => []).push(code);
    return code;
  }

  /** Calls `visit` for each stretch of Javas in which the code's class is loaded with the same supertypes. */
  forEachStretch({ entry }: Code, visit: (type: LinkedClass, view: View, span: Span) => void): void {
    for (const { type, view, span } of this.stretchesOf(entry)) visit(type, view, span);
  }

  private stretchesOf(entry: Entry): readonly Stretch[] {
    const known = this.stretches.get(entry);
    if (known !== undefined) return known;
    const look = (view: View): { view: View; type: LinkedClass | undefined } => ({
      view,
      type: view.find(entry.className),
    });
    const all = [...this.loaders.linkerOf(entry).across(this.javas.span, look, this.jdkRelease)];
    const stretches = all.flatMap(({ from, until, result: { view, type } }) =>
      type?.entry === entry ? { type, view, span: { from, until } } : [],
    );
    this.stretches.set(entry, stretches);
    return stretches;
  }

  private read(code: Code): void {
    this.loaders.main.platform.charge(0);
    const listeners: SiteListener[] = [];
    for (const source of this.sources) {
      const listener = source.onCode?.(code);
      if (listener !== undefined) listeners.push(listener);
    }
    const references = code.references();
    for (const stretch of this.stretchesOf(code.entry)) {
      if (code.stage === "initialize") this.followInitializer(code, stretch.type, stretch.span);
      // The verifier loads the classes that a handler catches.
      for (const reference of references)
        if (reference.use !== "convert" && !isOwnField(stretch.type, reference))
          this.addSite(code, stretch, reference, listeners);
    }
  }

  private addSite(
    code: Code,
    { type: caller, view: { path }, span }: Stretch,
    reference: Reference,
    listeners: readonly SiteListener[],
  ): void {
    for (let { from } = span; from < span.until;) {
      const view = new View(path, from);
      const target = this.targetOf(reference, view.find(reference.owner));
      const verdict = verdictOn(target, view, caller, reference);
      const stretch =
        from === span.from && view.until >= span.until
          ? span
          : { from, until: Math.min(view.until, span.until) };
      if (isFault(verdict)) this.failures.push({ code, reference, fault: verdict, span: stretch });
      this.connect(code, reference, target, this.javas.of(stretch), listeners);
      from = stretch.until;
    }
  }

  private connect(
    from: Code,
    reference: Reference,
    target: Target,
    javas: JavaSet,
    listeners: readonly SiteListener[],
  ): void {
    const site: Site = { from, site: reference, javas };
    // Nothing follows from a class of the JDK, so the ways to it are not kept.
    if (target.type === undefined || target.type.entry !== undefined) {
      if (javas !== this.javas.all) target.addWay(site);
      else target.addCaller(from, javas);
      this.countWay();
    }
    for (let next = 0; next < target.listeners.length; next++) target.listeners[next]?.(site);
    for (let next = 0; next < listeners.length; next++) listeners[next]?.(site, target);
  }

  /** A class is initialized after its superclasses, and an interface by itself (JVMS 5.5). */
  private followInitializer(code: Code, type: LinkedClass, span: Span): void {
    const way = { from: code, javas: this.javas.of(span) };
    const member = type.model.member(CLASS_INITIALIZER);
    if (member !== undefined) this.run({ owner: type, member }, way);
    if (type.superclass !== undefined) this.initialize(type.superclass, way);
  }

  private targetOf(reference: Target["reference"], type: LinkedClass | undefined): Target {
    const { use, owner, member } = reference;
    let ofClass = this.targets.get(type ?? owner);
    if (ofClass === undefined) this.targets.set(type ?? owner, (ofClass = new Map<string, Target>()));
    const first = ofClass.get(member?.key ?? "");
    for (let known = first; known !== undefined; known = known.other)
      if (known.reference.use === use) return known;

    const resolved = type && member && use !== "lambda" ? resolveMember(type, member) : undefined;
    const shared = resolved?.member.key === member?.key ? resolved?.member : member;
    const target = new Target({ use, owner: type?.name ?? owner, member: shared }, type, resolved, first);
    ofClass.set(shared?.key ?? "", target);
    if (type === undefined) cached(this.unloadable, owner, () => []).push(target);
    else if (type.entry !== undefined) this.follow(target, type);
    for (const source of this.sources) {
      const listener = source.onTarget?.(target);
      if (listener !== undefined) target.listeners = [...target.listeners, listener];
    }
    return target;
  }

  private follow(target: Target, type: LinkedClass): void {
    const {
      reference: { use },
      resolved,
    } = target;
    const way = { from: target, javas: this.javas.all };
    if (!this.load(type, way)) return;
    if (use === "new" || use === "lambda") this.dispatch.instantiate(type, way);
    if (resolved === undefined) return;
    if (has(resolved.member, Access.STATIC)) this.initialize(resolved.owner, way);
    if (!isMethod(resolved.member)) return;
    if (use === "invokespecial" || !isVirtual(resolved.member)) this.run(resolved, way);
    else this.dispatch.call(type, target, resolved);
  }
}
