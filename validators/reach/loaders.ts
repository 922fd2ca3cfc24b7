import { cached } from "../collections.js";
import { libraryLinker, Linker } from "../linking/linker.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import type { Platform } from "../model/platform.js";
import type { Loader, Program } from "../model/program.js";

/** Tells which class loader of a program defines a class, and so resolves its references. */
export class Loaders {
  /** The loader of the program's own code. It sees all jars. */
  readonly main: Linker;
  private readonly byLoader = new Map<Loader, Linker>();
  private readonly byJar = new Map<JarModel | undefined, Linker>();

  constructor(
    readonly program: Program,
    private readonly platform: Platform,
  ) {
    const [library] = program.kind === "library" ? program.own : [];
    this.main = library?.derived(libraryLinker) ?? this.linkerFor(program.loader);
    this.byLoader.set(program.loader, this.main);
    for (let { parent } = program.loader; parent !== undefined; parent = parent.parent)
      for (const jar of parent.jars) this.byJar.set(jar, this.linkerFor(parent));
  }

  linkerFor(loader: Loader): Linker {
    const make = (): Linker =>
      new Linker(this.program, this.platform, loader, loader.parent && this.linkerFor(loader.parent));
    return cached(this.byLoader, loader, make);
  }

  linkerOf(entry: Entry): Linker {
    return (this.byJar.size > 0 && this.byJar.get(this.jarOf(entry))) || this.main;
  }

  jarOf(entry: Entry): JarModel {
    return this.main.jars.jarOf(entry) as JarModel;
  }

  /** Whether no specification says which of two jars is searched first. */
  isOrderOpen(one: JarModel, other: JarModel): boolean {
    if (one.wildcardFolder !== undefined && one.wildcardFolder === other.wildcardFolder) return true;
    const holds = (loader: Loader, jar: JarModel): boolean =>
      loader.jars.includes(jar) && !this.program.own.includes(jar);
    return [...this.byLoader.keys()].some(
      (loader) => loader.isUnordered === true && holds(loader, one) && holds(loader, other),
    );
  }

  /** Whether a class that no jar and no JDK has may still be there when the code runs. */
  maySupply(className: string): boolean {
    return this.program.kind === "library" || this.program.container?.supplies(className) === true;
  }
}
