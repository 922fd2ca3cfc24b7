import { isAbstract, isMethod } from "../../classfile/class-model.js";
import { isSameText } from "../../classfile/fingerprint.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { removedClassesOf } from "../../model/minimized.js";
import { asClassName, classesListedIn, resourcesAt, textOf } from "../../model/resources.js";
import type { Evaluation } from "../evaluation/evaluation.js";
import { textIn, type Value } from "../evaluation/values.js";
import type { Graph } from "../graph.js";
import { type Code, Node, type Site, type Target, type Way } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import { noteIfAbsent } from "./absent-names.js";
import { type Chain, Handovers, loadsByName, mayLoadByName, type Making, wrapperOf } from "./handovers.js";
import { LooseNames } from "./loose-names.js";
import { addMade, forEachNamed, WRAPPED } from "./made.js";
import { literalsOf, type Use, usesIn } from "./uses.js";

/** The classes that code loads by a constant name, and those of which it makes an object by a name or a class literal. */
export class Reflection implements RootSource {
  private readonly handovers: Handovers;
  private readonly loose: LooseNames;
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
    this.loose = new LooseNames(graph, this.handovers, (...kept) => this.keepName(...kept));
  }

  onCode(code: Code): undefined {
    if (code.stage !== "run") return;
    const strings = code.copy?.listing?.strings(code.section, code.method) ?? [];
    for (const site of strings) if (site.owner.endsWith(".properties")) this.loose.addSettings(code, site);
    if (!strings.some(({ owner }) => this.isClass(owner) || this.listedIn(owner).length > 0)) return;
    const handed = new Set(this.usesIn(code).flatMap((use) => this.followStrings(code, use)));
    this.loose.addNames(
      code,
      strings.filter(({ owner }) => !handed.has(owner) && this.isClass(owner)),
    );
  }

  watches(name: string): boolean {
    return mayLoadByName(name);
  }

  onTarget(target: Target): ((site: Site) => void) | undefined {
    const { owner, member } = target;
    if (member === undefined || !loadsByName(target)) return undefined;
    return (site) => {
      for (const use of this.usesIn(site.from))
        if (use.owner === owner && isSameText(use.member, member)) this.followCall(site, use);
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
    this.loose.followResults();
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

  /** A class that a merge has removed counts, since loading it fails. */
  private isClass(text: string): boolean {
    const { main, program } = this.graph.loaders;
    const name = asClassName(text);
    if (name === undefined) return false;
    return (
      main.jars.holdersOf(name).length > 0 ||
      program.own.some((jar) => jar.derived(removedClassesOf).has(name))
    );
  }

  private listedIn(path: string): string[] {
    if (!/^\/?META-INF\/(?!MANIFEST)/.test(path)) return [];
    const files = resourcesAt(this.graph.loaders.main.jars.jars, path.replace(/^\//, ""));
    return files.flatMap((file) => (file.isClass ? [] : classesListedIn(textOf(file))));
  }

  /** A name that is handed to a method of a jar, and a file that is asked for. Gives the names that this use has loaded or kept. */
  private followStrings(code: Code, use: Use): string[] {
    const { graph, handovers } = this;
    const way = { from: code, site: use, javas: graph.javas.all };
    const texts = literalsOf(use, "string");
    const listed = texts.flatMap((text) => this.listedIn(text));
    const making = listed.length > 0 ? handovers.makingIn(code.entry, code.method) : undefined;
    if (making)
      for (const name of listed)
        forEachNamed(graph, name, { ...way, dependsOn: "data" }, (type, named) =>
          this.make(type, named, making),
        );
    const names = texts.filter((text) => this.isClass(text));
    if (names.length === 0 || loadsByName(use)) return names;
    const step = { entry: code.entry, use };
    const chain = handovers.loadingOf(step);
    const keeper = chain ? undefined : handovers.keeperOf(step);
    for (const name of names) {
      if (chain) this.load(name, way, chain);
      if (keeper) this.keepName(name, way, keeper);
    }
    return (chain ?? keeper) ? names : [];
  }

  private keepName(name: string, way: Way, chain: Chain): void {
    this.kept.push({ way, chain, use: (later) => this.load(name, later, chain) });
  }

  /** A call of the JDK that loads by name. The name may be put together, and differ between Javas. */
  private followCall(site: Site, use: Use): void {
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
      this.load(name, way, [{ entry, use }]);
      noteIfAbsent(graph, name, { ...way, from: site.from, site: use });
    }
  }

  private load(text: string, start: Way, chain: Chain): void {
    const { graph, handovers } = this;
    const last = (chain.at(-1) ?? chain[0]).use;
    forEachNamed(graph, text.replaceAll(".", "/"), handovers.through(chain, start), (type, way) => {
      if (!graph.load(type, way)) return;
      if (last.member.name === "forName" && last.given.length === 1) graph.initialize(type, way);
      const making = handovers.makingAfter(chain);
      // The caller of a method that returns the class may do anything with it.
      const isGivenBack = chain[0].use.from?.descriptor.endsWith(")Ljava/lang/Class;");
      if (making?.isKept) this.make(type, way, making);
      else if (making) addMade(graph, type, way, wrapperOf(making.chain));
      else if (isGivenBack) addMade(graph, type, { ...way, dependsOn: "data" });
      this.callNamedMethods(type, way, chain);
    });
  }

  private callNamedMethods(type: LinkedClass, way: Way, chain: Chain): void {
    const names = chain.flatMap(({ entry, use }) => this.handovers.invokedIn(entry, use.from));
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
