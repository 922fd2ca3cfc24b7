import type { Reference } from "../../classfile/code/reference.js";
import { parseProperties } from "../../model/properties.js";
import { classesListedIn, resourcesAt, textOf } from "../../model/resources.js";
import type { Graph } from "../graph.js";
import { callersOf, type Code, type Way } from "../nodes.js";
import type { Chain, Handovers } from "./handovers.js";
import { isReturned } from "./uses.js";

/** A name that a method returns, with those of the method's callers that have been looked at. */
interface Result {
  readonly name: string;
  readonly way: Way;
  readonly code: Code;
  readonly callers: Set<Code>;
}

/**
 * The names of classes that are not handed straight to a loader: a default, one of several, the result of a method, or a value in a
 * library's own settings. Each counts as loaded by the nearest code that loads a name which is no literal.
 */
export class LooseNames {
  private readonly results: Result[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly handovers: Handovers,
    /** Has the name, which is there on that way, loaded by the chain. */
    private readonly keep: (name: string, way: Way, chain: Chain) => void,
  ) {}

  /** Each site is that of a string literal. */
  addNames(code: Code, sites: readonly Reference[]): void {
    const chain = sites.length === 0 ? undefined : this.handovers.loadingIn(code.entry, code.method);
    for (const site of sites) {
      const way = { from: code, site, javas: this.graph.javas.all };
      if (chain !== undefined) this.keep(site.owner, way, chain);
      if (isReturned(code, site)) this.results.push({ name: site.owner, way, code, callers: new Set() });
    }
  }

  /**
   * For a literal that may be the path of a properties file in the code's own jar. A value counts if the class has its key as a
   * literal too. Else the file is a table from which data chooses.
   */
  addSettings(code: Code, site: Reference): void {
    const [file] = resourcesAt([this.graph.loaders.jarOf(code.entry)], site.owner.replace(/^\//, ""));
    if (file === undefined) return;
    const settings = parseProperties(textOf(file));
    const keys = code.entry.readableClass()?.strings() ?? [];
    const names = new Set(keys.flatMap((key) => classesListedIn(settings.get(key) ?? "")));
    if (names.size === 0) return;
    const way = { from: code, site, javas: this.graph.javas.all };
    for (const chain of this.handovers.loadersIn(code.entry))
      for (const name of names) this.keep(name, way, chain);
  }

  /** The callers of a method grow with the graph. */
  followResults(): void {
    for (const { name, way, code, callers } of this.results) {
      this.graph.loaders.main.platform.charge(callers.size);
      for (const caller of callersOf(code)) {
        const isNew = callers.size < callers.add(caller).size;
        const chain = isNew ? this.handovers.loadingIn(caller.entry, caller.method) : undefined;
        if (chain !== undefined) this.keep(name, way, chain);
      }
    }
  }
}
