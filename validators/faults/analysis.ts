import * as Op from "../classfile/code/opcodes.js";
import type { Reference } from "../classfile/code/reference.js";
import { cached } from "../collections.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import type { Promised } from "../model/javas.js";
import { type Library, libraryOf } from "../model/libraries.js";
import type { Platform } from "../model/platform.js";
import type { Program } from "../model/program.js";
import { Loaders } from "../reach/loaders.js";
import type { Node, Root, Way } from "../reach/nodes.js";
import { ownClasses } from "../reach/own-classes.js";
import type { Question, Reach } from "../reach/reach.js";
import { type Exploration, exploreApplication, exploreLibrary } from "./exploration.js";
import type { Fault } from "./fault.js";

const JAVA_8 = { from: 8, until: 9 };

/** A program that is being checked. It tells the rules whose code a class is, and whether a fault is reached. */
export class Analysis {
  readonly loaders: Loaders;
  /** The jar that is checked, if the program is a library. */
  readonly library: JarModel | undefined;
  private ownEntries: ReadonlySet<Entry> | undefined;
  private explored: Exploration | undefined;
  private readonly references = new Map<Entry, Reference[]>();
  private readonly libraries = new Map<Entry, Library>();

  constructor(
    readonly program: Program,
    platform: Platform,
    readonly promised: Promised,
  ) {
    this.loaders = new Loaders(program, platform);
    this.library = program.kind === "library" ? program.own[0] : undefined;
  }

  get exploration(): Exploration {
    const { loaders, library, promised } = this;
    return (this.explored ??= library
      ? exploreLibrary(loaders, library, promised)
      : exploreApplication(loaders, this.own, promised));
  }

  private get own(): ReadonlySet<Entry> {
    return (this.ownEntries ??= ownClasses(this.program));
  }

  /** Whether whoever runs the check can change this class. */
  isOwn(entry: Entry): boolean {
    return this.library?.holds(entry) ?? this.own.has(entry);
  }

  jarOf(entry: Entry): JarModel {
    return this.library?.holds(entry) ? this.library : this.loaders.jarOf(entry);
  }

  libraryAt(entry: Entry): Library {
    return cached(this.libraries, entry, () => libraryOf(this.jarOf(entry), entry));
  }

  /** The references of a class, once for each method that has them. */
  referencesByMethod(entry: Entry): readonly Reference[] {
    return cached(this.references, entry, () => entry.loadableClass()?.referencesByMethod() ?? []);
  }

  reachOf(fault: Fault, root?: Root): Reach {
    const ways = this.waysTo(fault);
    return this.exploration.reachability.of(ways, { javas: fault.javas, throws: fault.throws, root });
  }

  /** Whether the fault shows when a launcher starts the program, with no branch on the way that depends on data. */
  isInevitable(fault: Fault): boolean {
    const ways = this.waysTo(fault);
    return this.exploration.reachability.isInevitable(ways, { javas: fault.javas, throws: fault.throws });
  }

  /** Whether the fault shows without a caller from outside. */
  isLaunched(fault: Fault): boolean {
    return (
      this.exploration.api?.prepareLaunch(fault.entry) !== false &&
      this.reachOf(fault, "entry-point").kind === "reached"
    );
  }

  /** Whether the class is loaded. */
  reachOfClass(entry: Entry, question: Question): Reach {
    this.exploration.api?.prepare(entry);
    return this.reachOfAny([this.exploration.graph.loaded.get(entry)], question);
  }

  reachOfAny(nodes: readonly (Node | undefined)[], question: Question): Reach {
    const { graph, reachability } = this.exploration;
    return reachability.of(
      nodes.flatMap((from) => (from ? { from, javas: graph.javas.all } : [])),
      question,
    );
  }

  private waysTo({ entry, sites, javas }: Fault): Way[] {
    const { graph, api } = this.exploration;
    const wanted = graph.javas.ofAll(javas);
    return sites.flatMap(({ reference, inVerifier, way }) => {
      if (way !== undefined) return way;
      const method = reference.from && entry.readableClass()?.member(reference.from);
      api?.prepare(entry, inVerifier ? undefined : method);
      const from = inVerifier
        ? graph.initialized.get(entry)
        : method
          ? graph.methodOf(entry, method)
          : graph.loaded.get(entry);
      if (from === undefined) return [];
      const taken = { from, site: reference, javas: wanted };
      // Java 8 wraps the error of a call site that does not link.
      const wrapped = inVerifier ? 0 : wanted & graph.javas.of(JAVA_8);
      if (wrapped === 0 || from.bytecode?.byteAt(reference.offset) !== Op.INVOKEDYNAMIC) return taken;
      return [
        { ...taken, javas: wrapped, wrapsIn: "BootstrapMethodError" },
        { ...taken, javas: wanted & ~wrapped },
      ];
    });
  }
}
