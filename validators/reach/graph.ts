import {
  Access,
  CLASS_INITIALIZER,
  has,
  isAbstract,
  isMethod,
  isVirtual,
  type Member,
  memberOf,
  packageOf,
} from "../classfile/class-model.js";
import type { Reference } from "../classfile/code/reference.js";
import { isSameText } from "../classfile/fingerprint.js";
import { cached } from "../collections.js";
import type { ClassPath } from "../linking/class-path.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { type Resolved, resolveMember } from "../linking/resolve.js";
import type { View } from "../linking/view.js";
import type { Entry } from "../model/entry.js";
import { knownReleases } from "../model/jdk-api.js";
import { type Copy, narrowed, type Stretch } from "./copies.js";
import { Dispatch } from "./dispatch.js";
import type { JavaSets } from "./java-sets.js";
import type { Loaders } from "./loaders.js";
import { Code, type Node, PlainWay, Target, type Way } from "./nodes.js";
import type { CallListener, RootSource } from "./root-source.js";
import { type Failure, Sites } from "./sites.js";
import { type Owner, Targets } from "./targets.js";
import { Ways } from "./ways.js";

const AS_CLASS = { use: "class", member: undefined } as const;

/**
 * What can run on any of the Javas that count, with every way to it, before any test in the code is heeded. Each method is
 * read once. A reference is followed once for each stretch of Javas in which it binds to the same class.
 */
export class Graph {
  readonly sources: RootSource[] = [];
  readonly dispatch: Dispatch = new Dispatch(this);
  readonly loaded = new Map<Entry, Code>();
  readonly initialized = new Map<Entry, Code>();
  methodCount = 0;
  /** The names that are asked for in vain. */
  readonly unloadable = new Map<string, Target[]>();
  readonly failures: Failure[] = [];
  private readonly ways = new Ways(() => this.loaders.main.platform.charge(0));
  private readonly targets = new Targets(this.sources, (type) => this.dispatch.isFollowed(type));
  private readonly sites: Sites = new Sites(this, this.targets, this.ways);
  private readonly paths = new Map<ClassPath, number>();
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

  /** It grows with each way, so that an answer about the graph can tell that it is outdated. */
  get size(): number {
    return this.ways.size;
  }

  addWay(to: Node, way: Way): void {
    this.ways.add(this.ways.numberOf(to), way);
  }

  ownerOf(type: LinkedClass): Owner {
    return this.targets.ownerOf(type);
  }

  /** What the code of a class sees on the first Java of the graph. */
  viewFrom(entry: Entry): View {
    return this.loaders.linkerOf(entry).view(this.javas.span.from, this.jdkRelease);
  }

  /** The node of a method of this copy of a class, if it can run. */
  methodOf(entry: Entry | undefined, method: Member | undefined): Code | undefined {
    const number =
      entry && method?.index !== undefined ? this.copyAt(entry)?.methods?.[method.index] : undefined;
    return this.ways.nodeAt(number ?? 0) as Code | undefined;
  }

  /** What the graph holds for a class, if anything. */
  copyAt(entry: Entry): Copy | undefined {
    return this.targets.copies.get(entry);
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
      const target = this.targetOf(AS_CLASS, this.targets.ownerOf(stretch.result ?? name));
      if (stretch.result === undefined) this.addWay(target, { ...way, javas });
      else if (stretch.result.entry !== undefined) visit(stretch.result, { ...way, javas });
    }
  }

  /** Adds a class whose instances come from outside the code, with those of its methods that `isCalled` picks. */
  addClass(type: LinkedClass, way: Way, isCalled: (method: Member) => boolean): void {
    if (!this.load(type, way)) return;
    this.initialize(type, way);
    for (const member of type.members)
      if (isMethod(member) && isCalled(member)) this.run({ owner: type, member }, way);
    if (!isAbstract(type)) this.dispatch.instantiate(type, way);
  }

  /** Gives whether the class's code can run, which it cannot if a supertype is missing. */
  load(type: LinkedClass, way: Way): boolean {
    const { copy } = this.ownerOf(type);
    if (copy === undefined) return false;
    if (copy.loaded === 0) {
      copy.loaded = this.enqueue("load", copy);
      // Nearly all that an application loads is read, and the kernel still holds the class.
      if (this.opened === undefined) copy.read(true);
    }
    this.ways.add(copy.loaded, way);
    return this.canRun(type);
  }

  initialize(type: LinkedClass, way: Way): void {
    const { copy } = this.ownerOf(type);
    if (copy !== undefined) this.ways.add((copy.initialized ||= this.enqueue("initialize", copy)), way);
  }

  run({ owner, member }: Resolved, way: Way): void {
    const { copy } = this.ownerOf(owner);
    if (copy === undefined || member.index === undefined) return;
    copy.methods ??= new Array<number>(owner.classFile?.readTable().count ?? 0).fill(0);
    this.ways.add((copy.methods[member.index] ||= this.enqueue("run", copy, member)), way);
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

  /** Gives the number of the new node. */
  private enqueue(stage: Code["stage"], copy: Copy, method?: Member): number {
    const { entry } = copy;
    const code = new Code(stage, entry, method, copy);
    if (stage === "run") this.methodCount++;
    else (stage === "load" ? this.loaded : this.initialized).set(entry, code);
    const name = this.opened && packageOf(entry.className);
    if (name === undefined || this.opened?.has(name)) this.queue.push(code);
    else cached(this.waiting, name, () => []).push(code);
    return this.ways.numberOf(code);
  }

  /** The stretches of the Javas on which the class of some code of the graph is loaded. */
  stretchesOf({ copy }: Code): readonly Stretch[] {
    return copy === undefined ? [] : (copy.stretches ??= this.findStretches(copy.entry));
  }

  private findStretches(entry: Entry): Stretch[] {
    const { javas, paths } = this;
    const { path } = this.viewFrom(entry);
    const pathNumber = cached(paths, path, () => paths.size);
    let stretches: Stretch[] = [];
    for (let { from } = javas.span; from < javas.span.until;) {
      const { linked: type, until } = path.bindingOf(entry.className, from);
      const span = narrowed(javas.span, from, until);
      from = span.until;
      if (type?.entry !== entry) continue;
      const owner = this.ownerOf(type).number;
      stretches = stretches.concat({ type, path, span, javas: javas.of(span), pathNumber, owner });
    }
    return stretches;
  }

  private read(code: Code): void {
    this.loaders.main.platform.charge(0);
    // Only an application is verified.
    code.copy?.read(this.opened === undefined);
    const listeners: CallListener[] = [];
    for (const source of this.sources) {
      const listener = source.onCode?.(code);
      if (listener !== undefined) listeners.push(listener);
    }
    for (const stretch of this.stretchesOf(code)) {
      if (code.stage === "initialize") this.followInitializer(code, stretch);
      else this.sites.read(code, stretch, listeners);
    }
  }

  /** A class is initialized after its superclasses, and an interface by itself (JVMS 5.5). */
  private followInitializer(code: Code, { type, javas }: Stretch): void {
    const way = new PlainWay(code, javas);
    const member = type.model.member(CLASS_INITIALIZER);
    if (member !== undefined) this.run({ owner: type, member }, way);
    if (type.superclass !== undefined) this.initialize(type.superclass, way);
  }

  targetOf(reference: Pick<Reference, "use" | "member">, owner: Owner): Target {
    const known = this.ways.nodeAt(this.targets.find(reference, owner));
    if (known !== undefined) return known as Target;
    const { use, member } = reference;
    const { name, type } = owner;
    const resolved = type && member && use !== "lambda" ? resolveMember(type, member) : undefined;
    // `MethodHandle.invoke` and its kin resolve for any descriptor, and each descriptor is a target.
    const shared =
      resolved &&
      member &&
      (isSameText(resolved.member, member)
        ? resolved.member
        : memberOf(member.name, member.descriptor, resolved.member.flags));
    const target = new Target(use, name, shared ?? member, type, resolved?.owner);
    this.ways.numberOf(target);
    this.targets.keep(target, owner);
    if (type === undefined) cached(this.unloadable, name, () => []).push(target);
    else if (type.entry !== undefined) this.follow(target, type);
    else if (this.targets.isFollowed(owner.number) && resolved !== undefined && isVirtual(resolved.member))
      this.dispatch.call(type, target);
    for (const source of owner.watchers) {
      const listener = source.onTarget?.(target);
      if (listener !== undefined) target.listeners = [...target.listeners, listener];
    }
    return target;
  }

  private follow(target: Target, type: LinkedClass): void {
    const { use, resolved } = target;
    const way = new PlainWay(target, this.javas.all);
    if (!this.load(type, way)) return;
    if ((use === "new" && !isAbstract(type)) || use === "lambda") this.dispatch.instantiate(type, way);
    if (resolved === undefined) return;
    if (has(resolved.member, Access.STATIC)) this.initialize(resolved.owner, way);
    if (!isMethod(resolved.member)) return;
    if (use === "invokespecial" || !isVirtual(resolved.member)) this.run(resolved, way);
    else this.dispatch.call(type, target);
  }
}
