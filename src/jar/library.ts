import { DEFAULT_LIMITS, type Limits } from "../limits.js";
import {
  A_RELEASE,
  checkOptions,
  type Expectation,
  isObject,
  isRelease,
  isSwitch,
  isText,
  SOME_LIMITS,
} from "../option-checks.js";
import type { JarReport } from "../reports/report.js";
import type { JarInput } from "./inputs.js";

export interface WriteJarOptions {
  /** A string is a path. */
  readonly files?: readonly (string | JarInput)[];
  /** The path of a manifest, or headers for its main section. `false` leaves the manifest out, as `-M` does. */
  readonly manifest?: string | Readonly<Record<string, string>> | false;
  readonly mainClass?: string;
  readonly moduleVersion?: string;
  /** `false` stores the new entries as they are. */
  readonly compress?: boolean;
  /** The time of every entry, which makes the bytes reproducible. By default SOURCE_DATE_EPOCH, if it is set. */
  readonly date?: string | Date;
  /** Warnings stop the jar too. */
  readonly strict?: boolean;
  /** The oldest Java that the jar must run on. */
  readonly minJava?: number;
  /** The path of a configuration file, or `true` to search from the working directory upward. */
  readonly config?: string | boolean;
  readonly limits?: Partial<Limits>;
}

/** Writes a jar if it is valid, and gives its report. Rejects with `InvalidJarError` if it is not. */
export function createJar(path: string, options: WriteJarOptions): Promise<JarReport> {
  return writeJar(false, path, options);
}

/** Adds and replaces entries if the result is valid, and gives its report. Rejects with `InvalidJarError` if it is not. */
export function updateJar(path: string, options: WriteJarOptions): Promise<JarReport> {
  return writeJar(true, path, options);
}

async function writeJar(update: boolean, path: string, options: WriteJarOptions): Promise<JarReport> {
  checkArguments(update ? "updateJar()" : "createJar()", path, options);
  const { files = [], manifest, mainClass, moduleVersion, compress = true, config = false } = options;
  const [{ buildJar }, { fixedDate }, { ManifestDraft }, { loadPolicy }] = await Promise.all([
    import("./build.js"),
    import("./date.js"),
    import("./manifest.js"),
    import("../config/index.js"),
  ]);
  const policy =
    config === false
      ? undefined
      : await loadPolicy({ cwd: process.cwd(), configFile: config === true ? undefined : config });
  const { strict = policy?.settings.strict, minJava = policy?.settings.minJava } = options;
  const report = await buildJar({
    update,
    target: path,
    name: path,
    inputs: files.map((file) => (typeof file === "string" ? { path: file } : file)),
    manifest: typeof manifest === "object" ? ManifestDraft.of(manifest) : manifest || undefined,
    noManifest: manifest === false,
    mainClass,
    moduleVersion,
    compress,
    date: fixedDate(options.date),
    policy: {
      settings: {
        ...policy?.settings,
        strict,
        minJava,
        limits: { ...DEFAULT_LIMITS, ...policy?.settings.limits, ...options.limits },
      },
      apply: (found) => policy?.apply(found) ?? found,
    },
  });
  return report as JarReport;
}

function isInput(value: unknown): boolean {
  if (!isObject(value)) return isText(value);
  const { path, directory = ".", release = 9, ...others } = value as JarInput;
  return isText(path) && isText(directory) && isRelease(release, 9) && Object.keys(others).length === 0;
}

const EXPECTED: Readonly<Record<keyof WriteJarOptions, Expectation>> = {
  files: [
    "a list of paths or of { path, directory, release }, with releases from 9 up",
    (value) => Array.isArray(value) && value.every(isInput),
  ],
  manifest: [
    "a path, an object of strings, or false",
    (value) =>
      isObject(value)
        ? Object.values(value).every((text) => typeof text === "string")
        : value === false || isText(value),
  ],
  mainClass: ["a class name", isText],
  moduleVersion: ["a string", isText],
  compress: ["true or false", isSwitch],
  date: ["an ISO-8601 string or a Date", (value) => isText(value) || (isObject(value) && "getTime" in value)],
  strict: ["true or false", isSwitch],
  minJava: A_RELEASE,
  limits: SOME_LIMITS,
  config: ["a path, true or false", (value) => isText(value) || isSwitch(value)],
};

function checkArguments(caller: string, path: unknown, options: WriteJarOptions): void {
  if (!isText(path) || !isObject(options))
    throw new TypeError(`${caller} takes the jar's path, then an object of options`);
  checkOptions(caller, options, EXPECTED);
  const { files = [], manifest, mainClass, moduleVersion } = options;
  if (files.length === 0 && !manifest && !mainClass && !moduleVersion)
    throw new TypeError(`${caller} has nothing to write: give it files`);
}
