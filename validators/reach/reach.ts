import * as Op from "../classfile/code/opcodes.js";
import { offsetsOf, type Reference } from "../classfile/code/reference.js";
import { cached } from "../collections.js";
import type { Severity } from "../finding.js";
import type { Entry } from "../model/entry.js";
import { within } from "../model/javas.js";
import type { Span } from "../model/releases.js";
import type { Defaults } from "./defaults.js";
import type { Evaluation } from "./evaluation/evaluation.js";
import type { Graph } from "./graph.js";
import { Handlers } from "./handlers.js";
import type { JavaSet } from "./java-sets.js";
import { Code, Node, type Root, ROOTS, type Way } from "./nodes.js";
import { type Gate, Search } from "./search.js";

const MOST_STEPS = 40;

/** Whether something can happen, and how. */
export interface Reach {
  /**
   * `reached`: some way passes only tests that hold or that depend on data. `uncertain`: each passes a test of the environment
   * whose outcome is unknown, or a setting that is off. `guarded`: each passes a test that fails, or a handler for the error.
   */
  readonly kind: "reached" | "uncertain" | "guarded" | "unreached";
  /** The Javas on which that holds, of those that were asked about. */
  readonly javas: readonly Span[];
  /** The calls from a root to it, as a stack trace names them. A very long way loses its middle. */
  readonly via?: readonly string[];
  /** The way, of those that were asked about, at which those calls end. */
  readonly way?: Way;
  /** The class in which they end. */
  readonly last?: Entry;
}

export interface Question {
  readonly javas: readonly Span[];
  /** The simple name of what is thrown there. Without it, no handler counts. */
  readonly throws?: string;
  /** The least sure kind of root that counts. By default all do. */
  readonly root?: Root;
}

/** It is `undefined` where there is nothing to report. */
export function severityOf({ kind }: Reach): Severity | undefined {
  return kind === "reached" ? "error" : kind === "uncertain" ? "warning" : undefined;
}

/** A search takes the ways that are open, or the uncertain ones too. */
type Level = "open" | "uncertain";

/** Answers for a graph whether a place is reached, by evaluating the tests and handlers on the ways to it. */
export class Reachability {
  private readonly searches = new Map<string, Search>();
  private searchedSize = 0;
  private readonly handlers: Handlers;

  constructor(
    private readonly graph: Graph,
    private readonly evaluation: Evaluation,
    /** Whether each test is evaluated for each Java, as it must be once the user has named some. */
    private readonly isExact: boolean,
    /** A library has none, since its users may ask for anything. */
    private readonly defaults?: Defaults,
  ) {
    this.handlers = new Handlers(graph);
  }

  /** Whether any of these ways is taken. */
  of(ways: readonly Way[], question: Question): Reach {
    const end = endOf(ways);
    const wanted = this.graph.javas.ofAll(question.javas);
    for (const [level, kind] of [
      ["open", "reached"],
      ["uncertain", "uncertain"],
    ] as const) {
      const search = this.searchFor(level, question);
      const found = search.javasOf(end, wanted);
      if (found === 0) continue;
      const javas = this.graph.javas.spans(found).flatMap((span) => within(question.javas, span));
      const path = search.pathTo(end, found);
      const way = search.wayTo(end, found);
      const code = path.filter((node) => node instanceof Code);
      return { kind, javas, via: spellPath(code), way, last: code.at(-1)?.entry };
    }
    const { javas, root } = question;
    const isInGraph = this.searchFor(undefined, { javas, root }).javasOf(end, wanted) !== 0;
    return { kind: isInGraph ? "guarded" : "unreached", javas };
  }

  /** Whether one of the ways is taken from an entry point with no branch at all. Nothing is evaluated unless there is such a way. */
  isInevitable(ways: readonly Way[], question: Question): boolean {
    const isTaken = (search: Search): boolean =>
      search.javasOf(endOf(ways), this.graph.javas.ofAll(question.javas)) !== 0;
    const straight = (key: string, passes: Gate["passes"]): Search =>
      this.search(`straight ${key}`, () => ({
        passes: (way, to, javas) =>
          isAllowed(way, "entry-point") && isStraight(way) ? passes(way, to, javas) : 0,
      }));
    const { throws } = question;
    return (
      isTaken(straight("", (_, __, javas) => javas)) &&
      isTaken(straight(`${throws}`, (way, to, javas) => this.passes(way, to, javas, "open", throws)))
    );
  }

  private search(key: string, gate: () => Gate): Search {
    const { graph } = this;
    if (graph.size !== this.searchedSize) this.searches.clear();
    this.searchedSize = graph.size;
    return cached(this.searches, key, () => new Search(gate(), graph.javas.all));
  }

  /** Without a level, every test and handler is passed. */
  private searchFor(level: Level | undefined, { javas, throws, root = "assumed" }: Question): Search {
    return this.search(`${level} ${throws} ${root}`, () => ({
      passes: (way, to, set) =>
        !isAllowed(way, root) ? 0 : level ? this.passes(way, to, set, level, throws) : set,
      // A handler around the making of an object does not catch what its methods throw later, but may choose another object.
      exists:
        level === "uncertain" && throws !== undefined
          ? (receiver, wanted) => this.searchFor(level, { javas, root }).javasOf(receiver, wanted)
          : undefined,
    }));
  }

  private passes(way: Way, to: Node, javas: JavaSet, level: Level, throws: string | undefined): JavaSet {
    const { from, site, dependsOn, wrapsIn } = way;
    if (level === "open" && (dependsOn === "setting" || this.defaults?.isOff(way, to))) return 0;
    if (!(from instanceof Code) || from.method === undefined || site === undefined) return javas;
    const { entry, method } = from;
    let open = 0;
    for (const offset of offsetsOf(site)) {
      const outcome =
        throws && this.handlers.catchOf(from, offset, wrapsIn ?? throws, to, wrapsIn !== undefined);
      if (outcome === "caught" || (outcome === "perhaps" && level !== "uncertain")) continue;
      open |= this.graph.javas[this.isExact ? "where" : "whereSampled"](javas & ~open, (java) => {
        const passage = this.evaluation.passage(entry, method, offset, java);
        return passage !== "closed" && (passage !== "uncertain" || level === "uncertain");
      });
      if (open === javas) break;
    }
    return open;
  }
}

function isAllowed(way: Way, leastSure: Root): boolean {
  return way.root === undefined || ROOTS.indexOf(way.root) <= ROOTS.indexOf(leastSure);
}

/** A virtual call is a branch too, unless it can select only one method. */
export function isStraight({ from, site, dependsOn, receiver }: Way): boolean {
  if (dependsOn !== undefined) return false;
  if (from instanceof Code && site !== undefined && isPutOff(from, site)) return false;
  if (receiver !== undefined) return new Set(from?.next.filter(isRun)).size <= 1;
  return !(from instanceof Code && site) || (from.bytecode?.isUnavoidable(offsetsOf(site)) ?? true);
}

/** A cast resolves its class only for a value that is not null, and a lambda or a method reference may never be called. */
function isPutOff({ bytecode }: Code, site: Reference): boolean {
  const opcodes =
    site.use === "class" ? [Op.CHECKCAST, Op.INSTANCEOF] : site.use === "lambda" ? [] : [Op.INVOKEDYNAMIC];
  return offsetsOf(site).every((offset) => opcodes.some((opcode) => bytecode?.byteAt(offset) === opcode));
}

function isRun(node: Node): boolean {
  return node instanceof Code && node.stage === "run";
}

function endOf(ways: readonly Way[]): Node {
  return new Node().after(ways);
}

/** A class that is initialized on the way shows as its initializer, if that is what leads on. */
function spellPath(path: readonly Code[]): string[] {
  const names = path
    .filter(({ stage }, at, all) => stage !== "initialize" || at === all.length - 1)
    .map((code) => code.name);
  return names.length <= MOST_STEPS
    ? names
    : [...names.slice(0, MOST_STEPS / 2), "...", ...names.slice(-MOST_STEPS / 2)];
}
