import { Access, has, isMethod, type Member, packageOf } from "../../classfile/class-model.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { classesMentioning } from "../../linking/mentioning.js";
import type { Entry } from "../../model/entry.js";
import { type JarModel, releaseOf } from "../../model/jar.js";
import { classesByPackage } from "../../model/jar-set.js";
import { isPublicClass } from "../../model/visibility.js";
import type { Graph } from "../graph.js";
import type { Code, Way } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import { isOpen } from "./named-classes.js";

/** Following calls on the objects of a deeper hierarchy would take too long, so all methods of its classes are roots. */
const DEEPEST = 64;

/**
 * The roots of a library: its public classes, and the classes that it names to be loaded. They are added as they are asked
 * about. What is not public can be used only from its package, so only the packages with a fault in such code are read.
 */
export class PublicApi implements RootSource {
  private readonly offered = new Set<Entry | Member>();
  private readonly asked = new Set<string>();
  /** The classes that have been loaded since the last rest. The graph reads only those of open packages. */
  private readonly loaded: Code[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly jar: JarModel,
    /** For each class that the jar names, whether a launcher starts it. */
    private readonly named: ReadonlyMap<string, boolean>,
  ) {}

  isRoot(entry: Entry, release = releaseOf(entry)): boolean {
    return this.named.has(entry.className) || isPublicClass(this.jar, entry, release);
  }

  /** Makes the graph hold all ways to the class, or to that method of it. */
  prepare(entry: Entry, method?: Member): void {
    const isOffered = method === undefined || method.name === "<clinit>" || isApi(method);
    if (isOffered && this.isAlwaysRoot(entry)) return this.offer(entry, method);
    const name = packageOf(entry.className);
    if (this.asked.size === this.asked.add(name).size) return;
    this.open(entry);
    // To a JVM, a public class inside a hidden one is public, and so is a synthetic one. Other packages may use those.
    const classes = (this.jar.derived(classesByPackage).get(name) ?? [])
      .filter((one) => has(one.classFile() ?? { flags: 0 }, Access.PUBLIC) && !this.isRoot(one))
      .map(({ className }) => className);
    for (const user of classes.length === 0 ? [] : classesMentioning(this.jar, new NameFilter({ classes })))
      this.open(user);
    this.graph.complete();
  }

  /** A later release may hide the class around a nested one. */
  private isAlwaysRoot(entry: Entry): boolean {
    const { javas } = this.graph;
    const loading = javas.of(this.jar.spanOf(entry));
    return this.isRoot(entry) && javas.where(loading, (java) => this.isRoot(entry, java)) === loading;
  }

  /** A public method of a public class is a root, and no code needs to be read to know that. */
  private offer(entry: Entry, member: Member | undefined): void {
    const { graph } = this;
    if (this.offered.size === this.offered.add(member ?? entry).size) return;
    graph.forEachBinding(
      entry.className,
      { root: "api", javas: graph.javas.of(this.jar.spanOf(entry)) },
      (owner, way) => {
        graph.load(owner, way);
        graph.initialize(owner, way);
        if (member !== undefined) graph.run({ owner, member }, way);
      },
    );
  }

  /** Makes the graph hold what the launcher starts, as far as the packages of those classes and of this one go. */
  prepareLaunch(entry: Entry): boolean {
    const started = [...this.named].flatMap(([name, isStarted]) =>
      isStarted ? this.jar.classCopies(name) : [],
    );
    if (started.length === 0) return false;
    for (const one of [...started, entry]) this.open(one);
    this.graph.complete();
    return true;
  }

  onCode(code: Code): undefined {
    if (code.stage === "load") this.loaded.push(code);
    return undefined;
  }

  /** Reflection, serialization or native code may call any method of a class that is loaded. */
  onRest(): void {
    const { graph } = this;
    for (const code of this.loaded.splice(0)) {
      const { entry } = code;
      for (const { type: owner, javas } of graph.stretchesOf(code)) {
        const way: Way = { from: code, root: "assumed", javas };
        if (!graph.initialized.has(entry)) graph.initialize(owner, way);
        for (const member of owner.members)
          if (isMethod(member) && !graph.methodOf(entry, member)) graph.run({ owner, member }, way);
      }
    }
  }

  private open({ className }: Entry): void {
    const name = packageOf(className);
    if (!this.graph.open(name)) return;
    for (const entry of this.jar.derived(classesByPackage).get(name) ?? []) this.add(entry);
  }

  private add(entry: Entry): void {
    const { graph, jar } = this;
    if (entry.loadableClass() === undefined) return;
    const isStarted = this.named.get(entry.className);
    const loading = graph.javas.of(jar.spanOf(entry));
    const javas = graph.javas.where(loading, (java) => this.isRoot(entry, java));
    graph.forEachBinding(entry.className, { root: isStarted ? "entry-point" : "api", javas }, (type, way) => {
      if (type.depth > DEEPEST) {
        for (const member of type.members.filter(isMethod)) this.offer(entry, member);
        return;
      }
      graph.addClass(
        type,
        way,
        isStarted === undefined ? isApi : (method) => isApi(method) || isOpen(method),
      );
      // A public class offers what it inherits from a hidden one.
      for (const owner of type.lineage((above) => !has(above, Access.PUBLIC)).slice(1))
        for (const member of has(owner, Access.PUBLIC) ? [] : owner.members)
          if (isMethod(member) && isApi(member)) graph.run({ owner, member }, way);
    });
  }
}

function isApi(member: Member): boolean {
  return has(member, Access.PUBLIC | Access.PROTECTED);
}
