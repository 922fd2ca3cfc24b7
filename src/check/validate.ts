import { compareText } from "../../validators/collections.js";
import type { ValidationResult } from "../../validators/finding.js";
import { DESCRIPTOR } from "../../validators/model/entry.js";
import type { JarModel } from "../../validators/model/jar.js";
import { visibleJars } from "../../validators/model/program.js";
import type { Log } from "../../validators/trace/log.js";
import { Validator, type ValidatorOptions } from "../../validators/validator.js";
import { beginItem, beginStep } from "../common/activity.js";
import { assemble, type AssembledApplication, type AssembleOptions } from "../packagings/assemble.js";
import { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import { recognise } from "../packagings/index.js";
import { plainJar } from "../packagings/jar.js";
import type { OpenedJar } from "../packagings/open.js";
import { NotUnderstood, type Packaging } from "../packagings/packaging.js";
import { interruptibly, interruptions, MANY_ENTRIES } from "../platform/interruptions.js";
import { factsOf } from "../reports/facts.js";
import { type DetailedJar, jarDetails } from "../reports/html/details.js";
import type { JarReport, LayerRow } from "../reports/report.js";
import { ZipArchive } from "../zip/archive.js";
import { inflateAhead, MOST_BYTES_AHEAD } from "../zip/inflate-ahead.js";
import { type ContentVisitor, verifyEntries } from "../zip/verify.js";

const LONG_RULES = { entries: 500, classBytes: 2 << 20 };
const UNUSED_MAIN_CLASS = "it was checked as a library, so the main class that was given plays no part";

export interface ValidateOptions extends ValidatorOptions, AssembleOptions {
  readonly classPath?: readonly JarModel[];
  readonly modulePath?: readonly JarModel[];
  readonly builtFrom?: readonly JarModel[];
  /** Without it, `validateJar` takes the jar for a library. */
  readonly app?: boolean;
  /** What there is to say of the two paths. */
  readonly pathNotes?: readonly string[];
  /** It has opened the files that are checked together with the input. */
  readonly opener?: Opener;
  /** Where the input lies among other files. */
  readonly file?: TreePath;
  readonly layers?: boolean | "detailed";
  readonly trace?: Log;
}

export interface Observers {
  /** Sees each sound entry that is not a class. */
  readonly onResource?: ContentVisitor;
  readonly onProgress?: (entriesRead: number) => void;
}

/** Inflates the jar in bulk, then feeds the Validator. */
export async function validateJar(
  opened: OpenedJar,
  path: string,
  options: ValidateOptions,
  { onResource, onProgress }: Observers = {},
): Promise<DetailedJar> {
  options.opener?.join(opened.budget);
  // Unless that would delay Ctrl-C, the jar is sorted only when the first entries are being inflated.
  if (opened.zip.files.length >= MANY_ENTRIES) await interruptions().guard?.(() => opened.jar);
  await verifyEntries(
    opened.zip,
    (file, content) => {
      const { jar } = opened;
      const entry = jar.records[file.index];
      if (entry?.isClass !== true) onResource?.(file, content);
      else if (file.isSmall()) entry.scan(content, jar.derived(overridesClasses));
    },
    onProgress,
    options.app === true ? MOST_BYTES_AHEAD : undefined,
  );

  if (options.app !== true) return judge(opened.jar, path, options);
  const opener = options.opener ?? new Opener(opened.budget.limits, opened.platform);
  opener.join(opened.budget);
  try {
    const top = TreePath.ofInput(opened, opener, options.file);
    return await validateApplication(top, recognise(top) ?? plainJar, path, options);
  } catch (error) {
    if (!(error instanceof NotUnderstood)) throw error;
    return withNotes(await judge(opened.jar, path, options), [
      `it was not checked as an application: ${error.message}`,
    ]);
  } finally {
    if (opener !== options.opener) opener.close();
  }
}

/** Checks the jar or the folder at `top` with all its libraries. Throws `NotUnderstood` if it cannot be told what that starts. */
export async function validateApplication(
  top: TreePath,
  packaging: Packaging,
  path: string,
  options: ValidateOptions,
): Promise<DetailedJar> {
  beginStep(`reading the libraries of ${path}`);
  const assembled = await assemble(top, packaging, options);
  const jars = new Set(assembled.application.programs.flatMap(({ loader }) => visibleJars(loader)));
  const zips = [...jars].flatMap(({ archive }) => (archive instanceof ZipArchive ? archive : []));
  await inflateAhead(zips, ({ name }) => name.endsWith(".class"));
  const { java } = assembled;
  return judge(
    assembled.jar,
    path,
    java === undefined ? options : { ...options, minJava: java, maxJava: java },
    assembled,
  );
}

/** Applies the rules to a library, or to the application that `jar` stands for. */
export async function judge(
  jar: JarModel,
  path: string,
  options: ValidateOptions,
  assembled?: AssembledApplication,
): Promise<DetailedJar> {
  const application = assembled?.application;
  const applyRules = (): ValidationResult => {
    const validator = new Validator(jar, { ...options, application });
    jar.sortedEntries().forEach((entry, index, { length }) => {
      beginItem("checking entry", index, length);
      validator.accept(entry);
    });
    beginStep(`following the links and the code of ${path}`);
    return validator.result();
  };
  const {
    status,
    findings,
    suppressed = [],
    notes: ownNotes,
    ...more
  } = await interruptibly(applyRules, () => application !== undefined || mayTakeLong(jar, options));
  const notes = [...new Set([...(assembled?.notes ?? []), ...(options.pathNotes ?? []), ...ownNotes])];
  if (options.mainClass !== undefined && application === undefined) notes.push(UNUSED_MAIN_CLASS);
  return {
    path,
    status,
    multiRelease: jar.multiRelease,
    releases: jar.releases,
    ...factsOf(application?.programs.flatMap(({ own }) => own) ?? [jar], {
      minJava: options.minJava ?? options.java,
      maxJava: options.maxJava ?? options.java,
      isApplication: application !== undefined,
      input: jar,
      classPath: application?.programs.flatMap(({ loader }) => visibleJars(loader)),
    }),
    ...(assembled && { packaging: assembled.packaging, libraries: assembled.libraries }),
    findings,
    suppressed: suppressed.map((finding) => ({ ...finding, suppressedBy: "javas" })),
    ...more,
    ...(notes.length > 0 && { notes }),
    ...(options.trace && {
      traced: (await import("../../validators/trace/explain.js")).explainLog(options.trace, {
        ...options,
        jar,
        programs: application?.programs,
        findings,
      }),
    }),
    ...(options.layers && { layers: layerRows(jar) }),
    ...(options.layers === "detailed" && { details: jarDetails(jar, findings) }),
  };
}

export function withNotes<T extends JarReport>(report: T, notes: readonly string[]): T {
  return notes.length === 0 ? report : { ...report, notes: [...(report.notes ?? []), ...notes] };
}

/** Whether the rules may need more than a moment. */
function mayTakeLong({ records }: JarModel, { classPath, modulePath, previous }: ValidateOptions): boolean {
  if ((classPath ?? modulePath ?? previous) !== undefined) return true;
  if (records.length >= LONG_RULES.entries) return true;
  const classes = records.filter(({ isClass }) => isClass);
  return classes.reduce((total, { file }) => total + file.size, 0) >= LONG_RULES.classBytes;
}

/** Only then can a class have other supertypes in some release, and descriptors are searched for such classes. */
function overridesClasses({ versioned }: JarModel): boolean {
  return versioned.some(
    ({ isClass, path, earlier }) => isClass && path !== DESCRIPTOR && earlier !== undefined,
  );
}

function layerRows(jar: JarModel): LayerRow[] {
  return [...new Set(jar.versioned.map(({ path }) => path))].sort(compareText).map((path) => {
    const copies = jar.copies(path);
    return {
      path,
      inBase: copies[0]?.release === undefined,
      releases: copies.flatMap(({ release }) => release ?? []),
    };
  });
}
