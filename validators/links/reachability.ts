import type { Reference } from "../classfile/code/reference.js";
import { isPublicClass } from "../model/visibility.js";
import { cached } from "../collections.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { serviceDeclarations } from "../model/services.js";

const ENTRY_POINT_HEADERS = ["Main-Class", "Premain-Class", "Agent-Class", "Launcher-Agent-Class"];

// In place of the type that a call names: any type of the jar, and any interface of it. No class has such a name.
export const ANY_TYPE = ";type";
export const ANY_INTERFACE = ";interface";

/** These are kept for every class, so they hold none of its texts: each would keep its whole constant pool in memory. */
interface Edges {
  readonly classes: readonly string[];
  /** The methods that the class calls on an instance, each as a hash of a type and a `key`. */
  readonly calls: readonly number[];
}

/** Which classes can run in a view: public classes, service providers, main classes, and all that they refer to. */
class Reachability {
  private readonly entryPoints: ReadonlySet<string>;
  private readonly byRelease = new Map<number, Set<Entry>>();
  private readonly callers = new Map<number, Map<number, Entry>>();
  private readonly confirmed = new Map<string, { readonly caller: Entry | undefined }>();
  private readonly edges = new Map<Entry, Edges>();

  constructor(private readonly jar: JarModel) {
    const named = ENTRY_POINT_HEADERS.flatMap((header) => jar.manifest?.header(header) ?? []);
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
    const wanted = hashOf(type, hashOf(key));
    const first = this.firstCallers(release).get(wanted);
    if (first === undefined) return undefined;
    const isCaller = (entry: Entry): boolean => {
      const { calls } = this.edgesOf(entry);
      this.jar.platform.charge(calls.length);
      return (
        calls.includes(wanted) &&
        referencesOf(entry).some((one) => one.member?.key === key && this.calledTypes(one).includes(type))
      );
    };
    // The first class with the hash may have another call that happens to share it.
    return cached(this.confirmed, `${release} ${type}.${key}`, () => ({
      caller: isCaller(first) ? first : this.reachableFirst(release).find(isCaller),
    })).caller;
  }

  private firstCallers(release: number): Map<number, Entry> {
    return cached(this.callers, release, () => {
      const callers = new Map<number, Entry>();
      for (const entry of this.reachableFirst(release))
        for (const call of this.edgesOf(entry).calls) if (!callers.has(call)) callers.set(call, entry);
      return callers;
    });
  }

  private reachableFirst(release: number): Entry[] {
    return [...this.reachable(release), ...this.classesAt(release)];
  }

  /** The types under which a call on an instance can be asked for. Any other reference has none. */
  private calledTypes({ use, owner }: Reference): string[] {
    if (use !== "invokevirtual" && use !== "invokeinterface") return [];
    if (!this.jar.hasClass(owner)) return [owner];
    return use === "invokeinterface" ? [owner, ANY_TYPE, ANY_INTERFACE] : [owner, ANY_TYPE];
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
      const calls = new Set<number>();
      for (const reference of referencesOf(entry)) {
        const [target] = this.jar.classCopies(reference.owner);
        if (target !== undefined) classes.add(target.className);
        const types = this.calledTypes(reference);
        const key = types.length === 0 ? 0 : hashOf(reference.member?.key ?? "");
        for (const type of types) calls.add(hashOf(type, key));
      }
      return { classes: [...classes], calls: [...calls] };
    });
  }
}

function referencesOf(entry: Entry): Reference[] {
  return entry.classFile()?.references() ?? [];
}

function hashOf(text: string, start = 0): number {
  let hash = start;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

export function reachability(jar: JarModel): Reachability {
  return new Reachability(jar);
}
