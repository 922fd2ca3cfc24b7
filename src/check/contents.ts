import { type UnreadableJarError } from "../common/errors.js";
import { Budget, LimitError, type Limits } from "../common/limits.js";
import { inside, type Place } from "../containers/place.js";
import { type Consumer, type FoundJar, Run, type SearchStream } from "../containers/run.js";
import { searchZip } from "../containers/zip.js";
import { isJar } from "../containers/zip-layout.js";
import { jarsBelow } from "../packagings/assembly.js";
import { zipTree } from "../packagings/files/member-tree.js";
import type { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import type { FileTree, TreeFile } from "../packagings/files/tree.js";
import { recognise, recogniseInArchive } from "../packagings/index.js";
import { hasMainMethod, mayBeApplication, plainJar } from "../packagings/jar.js";
import { asJar } from "../packagings/open.js";
import { NotUnderstood, type Packaging } from "../packagings/packaging.js";
import type { TreeMember } from "../packagings/files/member-tree.js";
import type { Platform } from "../platform/platform.js";
import { withRepairMarks } from "../repair/marks.js";
import { failsOnlyUnderConditions } from "../reports/javas.js";
import type { JarReport, Outcome, Unreadable } from "../reports/report.js";
import type { ZipArchive } from "../zip/archive.js";
import type { ByteSource } from "../zip/source.js";
import { judge, validateApplication, validateJar, type ValidateOptions, withNotes } from "./validate.js";

export const NO_LAYOUT = "no start script or other known layout says what to start";
const TRY_APP =
  "it has a main class, but is judged here as a library that you publish; check it as an application, with --app, to see whether it runs";

export interface ContentsCheck {
  readonly limits: Limits;
  readonly options: ValidateOptions;
  readonly platform: Platform;
  readonly searchStream: SearchStream;
  /** Gives the members of a tar. It needs `Buffer`. */
  readonly readTar?: (source: ByteSource, opener: Opener, run: Run) => Promise<TreeMember[]>;
  readonly onProgress?: (progress: Progress) => void;
}

/** How far the reading of one jar has come. Its rules run after its last entry. */
export interface Progress {
  /** The jar's path in the report. */
  readonly path: string;
  readonly entriesRead: number;
  readonly entries: number;
  /** The jars before it, and all that are known so far. */
  readonly jarsRead: number;
  readonly jars: number;
}

export function unreadable(path: string, error: UnreadableJarError): Unreadable {
  return { path, reason: error.message, ...(error instanceof LimitError && { limit: error.limit }) };
}

/** Takes what is found in one input. */
export class Contents implements Consumer {
  readonly outcomes: Outcome[] = [];
  readonly run: Run;
  /** Why something that is meant as an application was not checked as one. */
  obstacle: string | undefined;
  private jarsAhead = 0;

  constructor(
    private readonly check: ContentsCheck,
    readonly opener: Opener,
  ) {
    this.run = new Run(new Budget(check.limits), check.searchStream, check.platform.temporaryFile, this);
    opener.join(this.run.budget);
  }

  takeFault({ path }: Place, error: UnreadableJarError): void {
    this.outcomes.push(unreadable(path, error));
  }

  async takeJar({ zip, place, nested }: FoundJar): Promise<void> {
    const { options, platform, limits, onProgress } = this.check;
    const opened = asJar(zip, this.run.budget, platform, place.path);
    const file = place.depth === 0 ? options.file : undefined;
    const app =
      !place.inJar &&
      options.app !== false &&
      ((options.app === true && place.depth === 0) ||
        recognise(TreePath.ofInput(opened, this.opener, file)) !== undefined);
    if (options.app === true && !app) this.obstacle ??= NO_LAYOUT;
    // What the author meant to ship is said of the product, and not of the libraries in it.
    const { minJava, maxJava, layers, opener } = options;
    const applicable = place.inJar ? { minJava, maxJava, layers, opener } : { ...options, app, file };
    const jarsRead = this.outcomes.length;
    let report = await validateJar(opened, place.path, applicable, {
      // An application's libraries are a part of its own report.
      onResource: app ? undefined : (entry, content) => nested.notice(entry, content, opened.jar),
      onProgress: (entriesRead) =>
        onProgress?.({
          path: place.path,
          entriesRead,
          entries: zip.files.length,
          jarsRead,
          jars: jarsRead + Math.max(1, this.jarsAhead),
        }),
    });
    // A repair reaches neither into an archive nor into a compressed file.
    if (place.depth === 0 && zip.source.size === this.run.budget.inputSize)
      report = await withRepairMarks(report, opened, { platform, limits, options });
    this.jarsAhead = Math.max(0, this.jarsAhead - 1) + nested.found.length;
    const hasLibraries = (options.classPath?.length ?? 0) > 0;
    const isHinted =
      options.app === undefined &&
      !app &&
      place.depth === 0 &&
      mayBeApplication(opened.jar, hasLibraries || failsOnlyUnderConditions(report));
    if (isHinted) report = withHint(report);
    this.outcomes.push(withNotes(report, nested.resources > 0 ? [unchecked(nested.resources)] : []));
  }

  async takeZip(zip: ZipArchive, place: Place): Promise<boolean> {
    const found = recogniseInArchive(this.topOf(zipTree(zip, true)));
    // A jar under another name is found as a jar.
    if (found === undefined || (found.top.path === "/" && isJar(zip, place))) return false;
    return this.takeLayout(found.top, found.packaging, place);
  }

  /** Checks a folder of classes as a jar of those files would be. */
  async takeClasses(top: TreePath, place: Place): Promise<void> {
    const { options } = this.check;
    if (options.app === true) return void (await this.takeLayout(top, plainJar, place));
    const report = await judge(top.jar, place.path, options);
    this.outcomes.push(options.app === undefined && hasMainMethod(top.jar) ? withHint(report) : report);
  }

  /** The top of a tree whose files lie in this input. */
  topOf(tree: FileTree): TreePath {
    return TreePath.top({ tree, opener: this.opener, budget: this.run.budget });
  }

  /** Gives `false` if the jars at `top` are still to be searched for. */
  async takeLayout(top: TreePath, packaging: Packaging, place: Place): Promise<boolean> {
    const { options, readTar } = this.check;
    const { budget } = this.run;
    const { openEntries } = budget;
    let files = top;
    try {
      const refuse = (): never => {
        throw new NotUnderstood("only the mrjar-check command reads the layers of an image");
      };
      files =
        (await packaging.unwrap?.(top, (source) => readTar?.(source, this.opener, this.run) ?? refuse())) ??
        top;
      if (options.app !== false) {
        this.outcomes.push(await validateApplication(files, packaging, place.path, options));
        return true;
      }
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      if (options.app !== false) this.obstacle ??= error.message;
    } finally {
      budget.openEntries = openEntries;
    }
    if (files === top) return false;
    for (const { shown, node } of jarsBelow(files)) {
      const inner = inside(place, shown);
      const search = async (): Promise<void> =>
        searchZip(this.opener.sourceOf(node?.file as TreeFile), inner, this.run);
      await search().catch((error) => this.run.yieldFault(inner, error));
    }
    return true;
  }
}

/** The hint comes first, where folding leaves it. */
function withHint(report: JarReport): JarReport {
  return { ...report, mayBeApplication: true, notes: [TRY_APP, ...(report.notes ?? [])] };
}

function unchecked(count: number): string {
  return count === 1
    ? "1 jar inside it is a resource, outside the library folders, and was not checked"
    : `${count} jars inside it are resources, outside the library folders, and were not checked`;
}
