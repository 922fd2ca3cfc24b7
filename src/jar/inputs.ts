import { fstatSync, lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { VERSIONS } from "../../validators/model/entry.js";
import { listed } from "../../validators/wording.js";
import { beginStep } from "../common/activity.js";
import { causeOf, Refusal } from "../common/errors.js";
import { watchHeap } from "../common/heap.js";
import { confined, withSlashes } from "./entry-name.js";
import { isDirectory, madeItem, type NewItem } from "./items.js";
import { isTemporaryName } from "./temporary-jar.js";

/** A file or directory to add: `[--release N] [-C directory] path` on the command line. */
export interface JarInput {
  /** A directory is added with all that it holds. */
  readonly path: string;
  /** Where `path` is looked for. It is no part of the entries' names. */
  readonly directory?: string;
  /** Puts the entries under `META-INF/versions/`, and `Multi-Release: true` into the manifest. */
  readonly release?: number;
}

/** Lists the entries that the inputs make: the base, then each release. Refuses with every input that is missing. */
export function listInputs(
  inputs: readonly JarInput[],
  manifest: string | undefined,
  jar: Stats | undefined,
  onFile?: (size: number) => void,
): { items: NewItem[]; output: OutputAmongInputs | undefined } {
  const walk = new Walk(jar, false, onFile);
  if (manifest !== undefined) walk.stat(manifest);
  const items = walk
    .through(inputs)
    .map(({ name, path, stats: { size, mtimeMs } }): NewItem =>
      isDirectory({ name })
        ? madeItem(name, undefined, mtimeMs)
        : { kind: "file", name, path, size, modified: mtimeMs },
    );
  walk.refuseFaults();
  return { items, output: walk.outputAmongInputs };
}

/** Where the file that is to be written was met among the inputs. */
export interface OutputAmongInputs {
  readonly path: string;
  /** It is an input itself, and does not just lie in a directory that is. */
  readonly isNamed: boolean;
}

export interface FoundInput {
  /** That of a directory ends with a slash. */
  readonly name: string;
  readonly path: string;
  readonly stats: Stats;
}

interface Layer {
  readonly prefix: string;
  /** The `-C` directories, longest first. As in `jar`, each is cut from any path that starts with it. */
  readonly roots: readonly string[];
}

function rootOf({ directory }: JarInput): string {
  return directory ? withSlashes(`${directory}/`) : "";
}

export function sameFile(a: Stats, b: Stats): boolean {
  // Windows has file numbers that are too large for a double, so the number alone does not tell files apart.
  return a.ino === b.ino && a.dev === b.dev && a.birthtimeMs === b.birthtimeMs;
}

/** Whether a path, or an open file, is that file or a link to it. */
export function leadsTo(path: string | number, file: Stats | undefined): boolean {
  try {
    return file !== undefined && sameFile(typeof path === "number" ? fstatSync(path) : statSync(path), file);
  } catch {
    return false; // A link may lead nowhere.
  }
}

/** Finds the files and directories of the inputs, and gathers what is wrong with any of them. */
export class Walk {
  outputAmongInputs: OutputAmongInputs | undefined;
  private readonly found = new Map<string, FoundInput>();
  /** The paths that cannot be added, by cause. */
  private readonly faults = new Map<string, Set<string>>();
  private readonly ancestors: Stats[] = [];

  /** `output` is left out. Unless symbolic links are kept, they are followed. */
  constructor(
    private readonly output: Stats | undefined,
    private readonly keepsLinks: boolean,
    private readonly onFile?: (size: number) => void,
  ) {}

  through(inputs: readonly JarInput[]): FoundInput[] {
    for (const release of [...new Set(inputs.map((input) => input.release ?? 0))].sort((a, b) => a - b)) {
      const ofRelease = inputs.filter((input) => (input.release ?? 0) === release);
      const roots = [...new Set(ofRelease.map(rootOf))].sort((a, b) => b.length - a.length);
      const layer = { prefix: release === 0 ? "" : `${VERSIONS}${release}/`, roots };
      for (const input of ofRelease) this.visit(withSlashes(rootOf(input) + input.path), layer);
    }
    return [...this.found.values()];
  }

  refuseFaults(): void {
    if (this.faults.size === 0) return;
    throw new Refusal(
      [...this.faults].map(([cause, paths]) => `${listed([...paths], Infinity)}: ${cause}`).join("; "),
    );
  }

  private visit(path: string, layer: Layer): void {
    watchHeap();
    const stats = this.stat(path);
    if (stats === undefined) return;
    const root = layer.roots.find((candidate) => `${path}/`.startsWith(candidate)) ?? "";
    const relative = confined(path.slice(root.length));
    const name = layer.prefix + relative;
    if (layer.prefix !== "" && relative.startsWith(VERSIONS)) {
      this.fault(path, "already in a version directory, so not to be given under --release");
    } else if (stats.isDirectory()) {
      const directoryName = relative === "" ? name : `${name}/`;
      if (directoryName !== "" && !this.found.has(directoryName))
        this.found.set(directoryName, { name: directoryName, path, stats });
      this.descend(path, stats, layer);
    } else if (!stats.isFile() && !stats.isSymbolicLink())
      this.fault(path, "not a regular file or a directory");
    else {
      const isNamed = this.ancestors.length === 0;
      // A link that the command names stands for its file, even where links are kept.
      const isOutput = isNamed ? leadsTo(path, this.output) : this.output && sameFile(stats, this.output);
      if (!isOutput) this.addFile(name, path, stats);
      else if (this.outputAmongInputs?.isNamed !== true) this.outputAmongInputs = { path, isNamed };
    }
  }

  stat(path: string): Stats | undefined {
    try {
      return this.keepsLinks ? lstatSync(path) : statSync(path);
    } catch (error) {
      return this.fault(path, causeOf(error));
    }
  }

  private addFile(name: string, path: string, stats: Stats): void {
    const earlier = this.found.get(name);
    if (earlier === undefined) {
      this.found.set(name, { name, path, stats });
      this.onFile?.(stats.size);
    } else if (!sameFile(stats, earlier.stats)) {
      this.fault(path, `duplicate entry ${name}, which ${earlier.path} makes too`);
    }
  }

  private descend(path: string, stats: Stats, layer: Layer): void {
    if (this.ancestors.some((ancestor) => sameFile(ancestor, stats)))
      return this.fault(path, "symbolic links form a loop");
    beginStep(`listing ${path}`);
    let children: string[];
    try {
      children = readdirSync(path).sort();
    } catch (error) {
      return this.fault(path, causeOf(error));
    }
    const folder = path.endsWith("/") ? path : `${path}/`;
    this.ancestors.push(stats);
    for (const child of children) if (!isTemporaryName(child)) this.visit(folder + child, layer);
    this.ancestors.pop();
  }

  fault(path: string, cause: string): undefined {
    this.faults.set(cause, (this.faults.get(cause) ?? new Set<string>()).add(path === "" ? '""' : path));
    return undefined;
  }
}
