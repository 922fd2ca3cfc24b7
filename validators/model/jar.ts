import { javaOf } from "../classfile/versions.js";
import { cached, compareText, sameItems } from "../collections.js";
import type { Platform } from "./platform.js";
import type { Archive } from "./archive.js";
import type { ClassSource, Found } from "./class-source.js";
import { DESCRIPTOR, Entry, type JarEntry } from "./entry.js";
import { LARGEST_MANIFEST, Manifest, MANIFEST_COST } from "./manifest.js";
import type { ModuleDescriptor } from "../classfile/module-descriptor.js";
import { flagObstacle } from "./multi-release-flag.js";
import { BASE_RELEASE, type Span, spellSpans } from "./releases.js";

export const MANIFEST = "META-INF/MANIFEST.MF";

const NONE: readonly Entry[] = [];

/** An opened jar, as the library shows it. */
export interface Jar {
  /** Whether a JVM sees `Multi-Release: true`. */
  readonly multiRelease: boolean;
  /** The valid version directories that hold a file, ascending. */
  readonly releases: readonly number[];
  /**
   * All entries but directories, the manifest and module descriptors: the base first, then each release in
   * ascending order, and outer classes before their nested ones.
   */
  sortedEntries(): readonly JarEntry[];
}

export interface DescriptorCopy {
  readonly entry: Entry;
  readonly module: ModuleDescriptor;
}

/** The dependencies of a jar whose entries have been made already. */
interface Surroundings {
  readonly records: readonly Entry[];
  readonly modulePath: readonly JarModel[];
  readonly classPath: readonly JarModel[];
}

/** A JVM finds the manifest in any letter case. */
export function isManifestName(name: string): boolean {
  return name.length === MANIFEST.length && name.toUpperCase() === MANIFEST;
}

export class JarModel implements Jar, ClassSource {
  /** Every record, with directories and duplicates, in the directory's order. */
  readonly records: readonly Entry[];
  /** The files that a class loader can get: of several with one name, the last. Sorted as `sortedEntries`. */
  readonly files: readonly Entry[];
  readonly manifestEntry: Entry | undefined;
  readonly manifest: Manifest | undefined;
  readonly multiRelease: boolean;
  readonly releases: readonly number[];
  /** The files of the valid version directories, ascending by release. */
  readonly versioned: readonly Entry[];
  /** The jars of its module path and then of its class path. It is `undefined` unless one of the two was given. */
  readonly dependencies: readonly JarModel[] | undefined;
  /** Those of `dependencies` that are on the module path. */
  readonly modulePath: readonly JarModel[];
  /** The directory of modules in which it was found, if it was. */
  moduleFolder: string | undefined = undefined;
  /** The directory of which a wildcard has put it on a class path, in an order that no specification fixes. */
  wildcardFolder: string | undefined = undefined;
  /** The jars that were merged into it, if those are known. */
  originals: readonly JarModel[] = [];
  /** The copies of each class by its name, and of each other file by its path. */
  private readonly classes = new Map<string, Entry[]>();
  private readonly resources = new Map<string, Entry[]>();
  private readonly derivations = new Map<unknown, unknown>();

  constructor(
    readonly archive: Archive,
    readonly platform: Platform,
    /** The name of its file, without a folder, if it has one. */
    readonly fileName?: string,
    /** For a part of an application, what stands before its entries' names in a report, such as `WEB-INF/lib/a.jar!/`. */
    readonly location = "",
    surroundings?: Surroundings,
  ) {
    this.modulePath = surroundings?.modulePath ?? [];
    this.dependencies = surroundings && [...surroundings.modulePath, ...surroundings.classPath];
    this.records = surroundings?.records ?? archive.files.map((file) => new Entry(file, platform.charge));
    this.files = sortFiles(this.records);
    for (const entry of this.files) this.addCopy(entry);
    this.versioned = this.files.filter(({ release }) => release !== undefined);
    this.releases = [...new Set(this.versioned.map(releaseOf))];

    this.manifestEntry = this.records.findLast(({ name }) => isManifestName(name));
    const file = this.manifestEntry?.file;
    const bytes = file && file.size <= LARGEST_MANIFEST ? file.read() : undefined;
    platform.charge(MANIFEST_COST * (bytes?.length ?? 0));
    this.manifest = bytes && new Manifest(bytes);
    this.multiRelease = this.manifest?.fault === undefined && flagObstacle(this.manifest) === undefined;
  }

  /** The same entries among dependencies. Nothing that was derived without them is shared. */
  among(modulePath: readonly JarModel[], classPath: readonly JarModel[]): JarModel {
    const { archive, platform, fileName, location, records } = this;
    const surroundings = { records, modulePath, classPath };
    return new JarModel(archive, platform, fileName, location, surroundings).builtFrom(this.originals);
  }

  /** Forgets what was derived from other originals. */
  builtFrom(originals: readonly JarModel[]): this {
    if (!sameItems(originals, this.originals)) this.derivations.clear();
    this.originals = originals;
    return this;
  }

  holds(entry: Entry): boolean {
    return this.records[entry.file.index] === entry;
  }

  sortedEntries(): readonly Entry[] {
    return this.files.filter(({ name, path }) => path !== DESCRIPTOR && !isManifestName(name));
  }

  private addCopy(entry: Entry): void {
    const byName = entry.isClass ? this.classes : this.resources;
    const copies = byName.get(entry.className);
    if (copies === undefined) byName.set(entry.className, [entry]);
    else {
      const earlier = copies[copies.push(entry) - 2] as Entry;
      entry.earlier = earlier;
      earlier.later = entry;
    }
  }

  /** All copies of a path: the base one, if any, then the versioned ones in ascending order. */
  copies(path: string): readonly Entry[] {
    return path.endsWith(".class")
      ? this.classCopies(path.slice(0, -".class".length))
      : (this.resources.get(path) ?? NONE);
  }

  classCopies(name: string): readonly Entry[] {
    return this.classes.get(name) ?? NONE;
  }

  find(name: string, release: number): Found {
    const copies = this.classCopies(name);
    const loaded = countLoadedBy(copies, release);
    const entry = loaded === 0 ? undefined : copies[loaded - 1];
    const until = loaded < copies.length ? releaseOf(copies[loaded] as Entry) : Infinity;
    return { model: entry?.loadableClass(), entry, from: entry?.release ?? BASE_RELEASE, until };
  }

  /** The copy of a class that a Java `release` loads. */
  classAt(name: string, release: number): Entry | undefined {
    const copies = this.classCopies(name);
    const loaded = countLoadedBy(copies, release);
    return loaded === 0 ? undefined : copies[loaded - 1];
  }

  hasClass(name: string): boolean {
    return this.classes.has(name);
  }

  descriptorAt(release: number): Entry | undefined {
    return this.classAt("module-info", release);
  }

  /** The releases that load this copy. */
  spanOf(entry: Entry): Span {
    return { from: releaseOf(entry), until: entry.later?.release ?? Infinity };
  }

  /** The readable module descriptors, the base one first. */
  descriptors(): DescriptorCopy[] {
    return this.copies(DESCRIPTOR).flatMap((entry) => {
      const module = entry.module();
      return module === undefined ? [] : [{ entry, module }];
    });
  }

  /** Those of `descriptors` that a JVM reads: without the flag, only the base one. */
  activeDescriptors(): DescriptorCopy[] {
    return this.descriptors().filter(({ entry }) => this.multiRelease || entry.release === undefined);
  }

  /** What `derive` computes from this jar, kept so that several rules can share it. */
  derived<T>(derive: (jar: JarModel) => T): T {
    const { derivations } = this;
    const known = derivations.get(derive);
    if (known === undefined && !derivations.has(derive)) derivations.set(derive, derive(this));
    return (known ?? derivations.get(derive)) as T;
  }

  /** The same for what `derive` computes from this jar and a key. */
  derivedFor<K, T>(derive: (jar: JarModel, key: K) => T, key: K): T {
    const byKey = cached(this.derivations, derive, () => new Map<K, T>()) as Map<K, T>;
    return cached(byKey, key, () => derive(this, key));
  }

  /** The releases that load this class. A base class that needs Java 11 is not loaded by Java 8. */
  classSpan(entry: Entry): Span {
    const { from, until } = this.spanOf(entry);
    const classFile = entry.release === undefined ? entry.classFile() : undefined;
    return { from: classFile === undefined ? from : Math.max(from, javaOf(classFile)), until };
  }
}

/** How many of these ascending copies lie in the base or in a release up to this one. */
function countLoadedBy(copies: readonly Entry[], release: number): number {
  let low = 0;
  for (let high = copies.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (releaseOf(copies[middle] as Entry) <= Math.max(release, BASE_RELEASE)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first release, from 8 on, that can load any class of the jar. Older ones do not matter to it. */
export function oldestRelease(jar: JarModel): number {
  let oldest = Infinity;
  for (const entry of jar.files) {
    if (entry.path !== DESCRIPTOR && entry.classFile() !== undefined)
      oldest = Math.min(oldest, jar.classSpan(entry).from);
    if (oldest === BASE_RELEASE) break;
  }
  return oldest === Infinity ? BASE_RELEASE : oldest;
}

/** Who sees the jar without the given release and those after it: "Java 8 to 10". */
export function spellBefore(jar: JarModel, release: number, from = jar.derived(oldestRelease)): string {
  return from < release
    ? spellSpans({ from, until: release })
    : "a class loader that ignores version directories";
}

export function releaseOf(entry: Entry): number {
  return entry.release ?? BASE_RELEASE;
}

/** Without its suffix, a class's name is a prefix of its nested classes' names, and so sorts first. Of one name, the last stays. */
function sortFiles(records: readonly Entry[]): Entry[] {
  const sorted = records
    .filter(({ isDirectory }) => !isDirectory)
    .sort(
      (a, b) =>
        (a.release ?? 0) - (b.release ?? 0) ||
        compareText(a.className, b.className) ||
        compareText(a.name, b.name),
    );
  return sorted.filter(({ name }, at) => at + 1 === sorted.length || name !== sorted[at + 1]?.name);
}
