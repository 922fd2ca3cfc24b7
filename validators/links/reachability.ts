import { isPublicClass } from "../model/visibility.js";
import { cached } from "../collections.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { headerValue } from "../model/manifest.js";
import { serviceDeclarations } from "../model/services.js";

const ENTRY_POINT_HEADERS = ["Main-Class", "Premain-Class", "Agent-Class", "Launcher-Agent-Class"];

// In place of the type that a call names: any type of the jar, and any interface of it. No class has such a name.
export const ANY_TYPE = ";type";
export const ANY_INTERFACE = ";interface";

interface Edges {
  readonly classes: readonly string[];
  /** The methods that the class calls on an instance, each as a type and a `key`. */
  readonly calls: ReadonlySet<string>;
}

/** Which classes can run in a view: public classes, service providers, main classes, and all that they refer to. */
class Reachability {
  private readonly entryPoints: ReadonlySet<string>;
  private readonly byRelease = new Map<number, Set<Entry>>();
  private readonly callers = new Map<number, Map<string, Entry>>();
  private readonly edges = new Map<Entry, Edges>();

  constructor(private readonly jar: JarModel) {
    const { manifest } = jar;
    const named = ENTRY_POINT_HEADERS.flatMap(
      (header) => (manifest && headerValue(manifest.main, header)) ?? [],
    );
    this.entryPoints = new Set([
      ...named.map((name) => name.trim().replaceAll(".", "/")),
      ...jar.derived(serviceDeclarations).map(({ provider }) => provider),
      ...jar.descriptors().flatMap(({ module }) => module.mainClass ?? []),
    ]);
  }

  isRoot(entry: Entry, release: number): boolean {
    return this.entryPoints.has(entry.className) || isPublicClass(this.jar, entry, release);
  }

  reaches(entry: Entry, release: number): boolean {
    return this.isRoot(entry, release) || this.reachable(release).has(entry);
  }

  /** A class of the view that calls the method with this `key` on this type: a reachable one, if there is any. */
  callerOf(type: string, key: string, release: number): Entry | undefined {
    return cached(this.callers, release, () => {
      const callers = new Map<string, Entry>();
      for (const entry of [...this.reachable(release), ...this.classesAt(release)])
        for (const call of this.edgesOf(entry).calls) if (!callers.has(call)) callers.set(call, entry);
      return callers;
    }).get(`${type}.${key}`);
  }

  private classesAt(release: number): Entry[] {
    const { jar } = this;
    return jar.files.filter(
      (entry) => entry.loadableClass() !== undefined && jar.classAt(entry.className, release) === entry,
    );
  }

  private reachable(release: number): Set<Entry> {
    const { jar } = this;
    return cached(this.byRelease, release, () => {
      const reached = new Set(this.classesAt(release).filter((entry) => this.isRoot(entry, release)));
      for (const entry of reached) {
        for (const name of this.edgesOf(entry).classes) {
          const target = jar.classAt(name, release);
          if (target !== undefined) reached.add(target);
        }
      }
      return reached;
    });
  }

  private edgesOf(entry: Entry): Edges {
    return cached(this.edges, entry, () => {
      const classes = new Set<string>();
      const calls = new Set<string>();
      for (const { use, owner, member } of entry.classFile()?.references() ?? []) {
        const isOwn = this.jar.hasClass(owner);
        if (isOwn) classes.add(owner);
        if (member === undefined || (use !== "invokevirtual" && use !== "invokeinterface")) continue;
        calls.add(`${owner}.${member.key}`);
        if (isOwn) calls.add(`${ANY_TYPE}.${member.key}`);
        if (isOwn && use === "invokeinterface") calls.add(`${ANY_INTERFACE}.${member.key}`);
      }
      return { classes: [...classes], calls };
    });
  }
}

export function reachability(jar: JarModel): Reachability {
  return new Reachability(jar);
}
