import { isAbstract, isMethod } from "../../classfile/class-model.js";
import { isSameText } from "../../classfile/fingerprint.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { asClassName, classesListedIn, resourcesAt, textOf } from "../../model/resources.js";
import type { Evaluation } from "../evaluation/evaluation.js";
import { textIn, type Value } from "../evaluation/values.js";
import type { Graph } from "../graph.js";
import { type Code, Node, type Site, type Target, type Way } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import { noteIfAbsent } from "./absent-names.js";
import { type Chain, Handovers, loadsByName, mayLoadByName, type Making, wrapperOf } from "./handovers.js";
import { addMade, forEachNamed, WRAPPED } from "./made.js";
import { literalsOf, type Use, usesIn } from "./uses.js";

const FINDING_METHODS = ["getMethod", "getDeclaredMethod"];

/** The classes that code loads by a constant name, and those of which it makes an object by a name or a class literal. */
export class Reflection implements RootSource {
  private readonly handovers: Handovers;
  /** The classes and names that are kept, until the method that makes their objects runs. */
  private readonly kept: { readonly way: Way; readonly chain: Chain; readonly use: (way: Way) => void }[] =
    [];
  /** The uses in the method that is being read. */
  private last: { readonly code: Code; readonly uses: readonly Use[] } | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly evaluation: Evaluation,
  ) {
    this.handovers = new Handovers(graph);
  }

  onCode(code: Code): undefined {
    const isName = (text: string): boolean => this.isClass(text) || this.listedIn(text).length > 0;
    if (code.stage !== "run" || !code.copy?.listing?.names(code.section).some(isName)) return;
    const uses = this.usesIn(code);
    for (const use of uses) this.followStrings(code, use, uses);
  }

  watches(name: string): boolean {
    return mayLoadByName(name);
  }

  onTarget(target: Target): ((site: Site) => void) | undefined {
    const { owner, member } = target;
    if (member === undefined || !loadsByName(target)) return undefined;
    return (site) => {
      const uses = this.usesIn(site.from);
      for (const use of uses)
        if (use.owner === owner && isSameText(use.member, member)) this.followCall(site, use, uses);
    };
  }

  onLiteral(site: Site, { type }: Target): void {
    if (type?.entry === undefined || isAbstract(type)) return;
    const { entry } = site.from;
    for (const use of this.usesIn(site.from)) {
      const making = literalsOf(use, "class").includes(type.name) && this.handovers.makingOf({ entry, use });
      if (making) this.make(type, { ...site, site: use }, making);
    }
  }

  onRest(): void {
    const { graph } = this;
    for (const kept of this.kept.splice(0)) {
      const { way, chain } = kept;
      const from = graph.methodOf(chain[0].entry, chain[0].use.from);
      if (from === undefined) {
        this.kept.push(kept);
        continue;
      }
      const receiver = new Node();
      graph.addWay(receiver, way);
      kept.use({ from, receiver, javas: way.javas, dependsOn: "data" });
    }
  }

  private usesIn(code: Code): readonly Use[] {
    if (this.last?.code !== code) this.last = { code, uses: usesIn(code.entry, code.method) };
    return this.last.uses;
  }

  private isClass(text: string): boolean {
    const name = asClassName(text);
    return name !== undefined && this.graph.loaders.main.jars.holdersOf(name).length > 0;
  }

  private listedIn(path: string): string[] {
    if (!/^\/?META-INF\/(?!MANIFEST)/.test(path)) return [];
    const files = resourcesAt(this.graph.loaders.main.jars.jars, path.replace(/^\//, ""));
    return files.flatMap((file) => (file.isClass ? [] : classesListedIn(textOf(file))));
  }

  /** A name that is handed to a method of a jar, and a file that is asked for. */
  private followStrings(code: Code, use: Use, uses: readonly Use[]): void {
    const { graph, handovers } = this;
    const way = { from: code, site: use, javas: graph.javas.all };
    for (const text of literalsOf(use, "string")) {
      if (!loadsByName(use) && this.isClass(text)) {
        const step = { entry: code.entry, use };
        const chain = handovers.loadingOf(step);
        const keeper = chain ? undefined : handovers.keeperOf(step);
        if (chain) this.load(text, way, chain, uses);
        if (keeper)
          this.kept.push({ way, chain: keeper, use: (later) => this.load(text, later, keeper, []) });
      }
      const making = this.listedIn(text).length > 0 && handovers.makingIn(code.entry, code.method);
      for (const name of making ? this.listedIn(text) : [])
        forEachNamed(graph, name, { ...way, dependsOn: "data" }, (type, named) =>
          this.make(type, named, making as Making),
        );
    }
  }

  /** A call of the JDK that loads by name. The name may be put together, and differ between Javas. */
  private followCall(site: Site, use: Use, uses: readonly Use[]): void {
    const { graph, evaluation } = this;
    const { entry, method } = site.from;
    const [literal] = literalsOf(use, "string");
    const valueOn = (java: number): Value | undefined =>
      method && evaluation.argumentsAt(entry, method, use.offset, java).find(({ kind }) => kind === "string");
    const names = new Map<string, Way>();
    const { from, until } = graph.javas.span;
    if (literal !== undefined) names.set(literal, { ...site, site: use });
    else if (valueOn(from) ?? valueOn(Math.min(until - 1, graph.loaders.main.jdk.newest)))
      graph.javas.where(site.javas, (java, end) => {
        const name = textIn(valueOn(java));
        const javas = graph.javas.of({ from: java, until: end }) | (names.get(name ?? "")?.javas ?? 0);
        if (name !== undefined) names.set(name, { ...site, site: use, javas });
        return true;
      });
    for (const [name, way] of names) {
      this.load(name, way, [{ entry, use }], uses);
      noteIfAbsent(graph, evaluation, name, { ...way, from: site.from, site: use });
    }
  }

  /** What follows the loading is looked for in the methods that the name passes through. */
  private load(text: string, start: Way, chain: Chain, uses: readonly Use[]): void {
    const { graph, handovers } = this;
    const last = (chain.at(-1) ?? chain[0]).use;
    forEachNamed(graph, text.replaceAll(".", "/"), handovers.through(chain, start), (type, way) => {
      if (!graph.load(type, way)) return;
      if (last.member.name === "forName" && last.given.length === 1) graph.initialize(type, way);
      const making = chain.map(({ entry, use }) => handovers.makingIn(entry, use.from)).findLast(Boolean);
      // The caller of a method that returns the class may do anything with it.
      const isReturned = chain[0].use.from?.descriptor.endsWith(")Ljava/lang/Class;");
      if (making?.isKept) this.make(type, way, making);
      else if (making) addMade(graph, type, way, wrapperOf(making.chain));
      else if (isReturned) addMade(graph, type, { ...way, dependsOn: "data" });
      this.callNamedMethods(type, way, uses);
    });
  }

  private callNamedMethods(type: LinkedClass, way: Way, uses: readonly Use[]): void {
    if (!uses.some(({ owner, member }) => owner === "java/lang/reflect/Method" && member.name === "invoke"))
      return;
    const names = uses.flatMap((use) =>
      FINDING_METHODS.includes(use.member.name) ? literalsOf(use, "string") : [],
    );
    const called: Way = { ...way, dependsOn: "data", wrapsIn: WRAPPED };
    for (const member of type.members) {
      if (!isMethod(member) || !names.includes(member.name)) continue;
      this.graph.initialize(type, called);
      this.graph.run({ owner: type, member }, called);
    }
  }

  private make(type: LinkedClass, way: Way, { chain, isKept }: Making): void {
    const use = (start: Way): void =>
      addMade(this.graph, type, this.handovers.through(chain, start), wrapperOf(chain));
    if (isKept) this.kept.push({ way, chain, use });
    else use(way);
  }
}
