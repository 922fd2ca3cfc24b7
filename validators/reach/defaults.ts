import { Access, has, type Member } from "../classfile/class-model.js";
import { cached } from "../collections.js";
import { type Feature, FEATURES, INJECTING } from "../facts/frameworks/features.js";
import type { Entry } from "../model/entry.js";
import type { Graph } from "./graph.js";
import { Mentions, typesNamedBy } from "./mentions.js";
import { Code, Instance, type Node, type Way } from "./nodes.js";

const TO_STRING = "toString:()Ljava/lang/String;";
const FEATURE_OF = new Map(FEATURES.flatMap((feature) => feature.code.map((name) => [name, feature])));

/** Tells what an application leaves as its libraries have set it up. Ask once its graph is complete. */
export class Defaults {
  private readonly mentions: Mentions;
  private readonly asked = new Map<Feature, boolean>();
  private readonly injected = new Map<Entry, boolean>();

  constructor(
    private readonly graph: Graph,
    private readonly own: ReadonlySet<Entry>,
    /** An application of several modules has its components in jars that we take for libraries. */
    components: ReadonlySet<Entry>,
  ) {
    this.mentions = new Mentions(graph.loaders, [...new Set([...own, ...components])]);
  }

  /** Whether the way is taken only if somebody asks for it, and the application does not. */
  isOff({ from, site }: Way, to: Node): boolean {
    if (from instanceof Instance)
      return to instanceof Code && to.method?.key === TO_STRING && !this.mayPrint(from);
    if (!(from instanceof Code) || from.method === undefined || site === undefined) return false;
    const { className } = from.entry;
    const feature = FEATURE_OF.get(className) ?? FEATURE_OF.get(`${className}.${from.method.name}`);
    return feature !== undefined && !cached(this.asked, feature, () => this.asksFor(feature));
  }

  /** Whether these methods, which write a field of a library, are setters that neither code nor a setting calls. */
  areIdle(entry: Entry, field: Member, writers: readonly Member[]): boolean {
    const isIdle = (method: Member): boolean =>
      has(method, Access.PUBLIC) &&
      !method.descriptor.startsWith("()") &&
      !this.graph.methodOf(entry, method) &&
      !this.mentions.hasWord(method.name.replace(/^set/, ""));
    return (
      !this.own.has(entry) &&
      writers.every(isIdle) &&
      !this.mentions.hasWord(field.name) &&
      !this.isInjected(entry)
    );
  }

  private asksFor({ words = [], types = [], file }: Feature): boolean {
    const { mentions } = this;
    return (
      words.some((word) => mentions.hasWord(word)) ||
      types.some((type) => mentions.hasType(type)) ||
      (file !== undefined && mentions.hasFile(file))
    );
  }

  /** The JDK calls `toString` only for code that prints the object. Libraries do that with their inner objects to debug. */
  private mayPrint({ type, ways }: Instance): boolean {
    const isOwn = (node: Node | undefined): boolean => node instanceof Code && this.own.has(node.entry);
    const callers = (all: readonly Way[]): Way[] => all.flatMap(({ from }) => from?.ways ?? []);
    // From the object back to its `new`, to the method that has it, to the call of that method, and to its caller.
    return (
      type.lineage().some(({ entry, name }) => entry !== undefined && this.mentions.hasType(name)) ||
      callers(callers(callers(ways))).some(({ from }) => isOwn(from))
    );
  }

  private isInjected(entry: Entry): boolean {
    return cached(this.injected, entry, () =>
      typesNamedBy(entry, this.graph.loaders.main.platform.charge).some((name) =>
        INJECTING.has(name.split(/[/$]/).at(-1) ?? ""),
      ),
    );
  }
}
