import { basename, dirname, join, resolve } from "node:path";
import { isApplication } from "../../check/check-jar.js";
import type { CheckSettings } from "../../check/settings.js";
import { type Options, parseOptions, settingsOf } from "../../cli/check/options.js";
import { remark } from "../../cli/check/output.js";
import { withArtifactFiles } from "../../cli/option-values.js";
import { CONFIG_NAME } from "../../config/find.js";
import { loadPolicy, type Policy } from "../../config/index.js";
import { mergeSettings, namedPaths } from "../../settings/settings.js";
import { parseRelease } from "../../settings/values.js";
import { versionlessName } from "../../config/versionless.js";
import { Refusal } from "../../common/errors.js";
import { ModuleBaseline } from "./module-baseline.js";
import type { Archive, Request } from "./request.js";
import { type Shading, shadingOf } from "./shading.js";

/** How to treat a module's archives. Options win over the configuration, and that wins over what the build knows. */
export class ModuleSettings {
  readonly baseline: ModuleBaseline;

  private constructor(
    private readonly request: Request,
    readonly options: Options,
    private readonly configured: Policy,
    /** The paths of the archives that the checker takes for applications without being told. */
    private readonly applications: ReadonlySet<string>,
    private readonly shaded: ReadonlyMap<string, Shading>,
  ) {
    this.baseline = new ModuleBaseline(request, options);
  }

  static async load(request: Request): Promise<ModuleSettings> {
    const given = parseOptions([...request.arguments]);
    refuseOtherWork(given);
    const options = { ...given, settings: await withArtifactFiles(given.settings) };
    const policy = await loadPolicy({
      cwd: request.module,
      configFile: options.configFile,
      baselineFile: false,
    });
    const { limits } = settingsOf(options, policy.settings);
    const applications = new Set<string>();
    const shaded = new Map<string, Shading>();
    for (const archive of request.archives.filter(({ isDistribution }) => !isDistribution)) {
      const { path, isDeployed, isOfTests } = archive;
      if (await isApplication(path, limits)) applications.add(path);
      const mayBeShaded = !applications.has(path) && !isDeployed && !isOfTests;
      // Only with a main class does shading make an application of a jar.
      const shading = mayBeShaded
        ? await shadingOf(archive, limits, request.goal === "recognise")
        : undefined;
      if (shading !== undefined) shaded.set(path, shading);
    }
    return new ModuleSettings(request, options, policy, applications, shaded);
  }

  /** What the user has set, in options and in the configuration. */
  get settings(): CheckSettings {
    return settingsOf(this.options, this.configured.settings);
  }

  isApplication(path: string): boolean {
    return this.settings.app ?? (this.applications.has(path) || this.shaded.get(path)?.hasMainClass === true);
  }

  of(archive: Archive): CheckSettings {
    const { path, isDeployed, isOfTests, lastRelease } = archive;
    const shading = this.shaded.get(path);
    const { classPath } = shading ?? archive;
    const configured = this.configured.settings;
    const { compiledFor } = this.request;
    const minJava =
      compiledFor === undefined ? undefined : parseRelease(compiledFor, "the compiler's release");
    // A Spring Boot jar runs with the libraries inside it, and the build's would hide one that it lacks.
    const isAlone = archive.isDistribution || (this.applications.has(path) && !isDeployed);
    const known = {
      minJava,
      classPath: classPath.length > 0 && !isAlone ? classPath : undefined,
      builtFrom: shading?.builtFrom,
      app: shading?.hasMainClass || undefined,
      limits: configured.limits,
    };
    const promised = {
      ...configured,
      previous: ifOf(path, configured.previous),
      since: ifOf(path, configured.since),
    };
    const settings = settingsOf(this.options, mergeSettings(promised, known));
    if (isOfTests) return { limits: settings.limits };
    if (archive.isDistribution) return { ...settings, previous: undefined };
    if (lastRelease === undefined || this.isApplication(path)) return settings;
    if (typeof settings.previous !== "string") return { ...settings, previous: lastRelease };
    remark(`${basename(path)} is compared with ${settings.previous} instead, because you named that`);
    return settings;
  }

  /** The files that the user's settings lie in or name, and the places where a nearer configuration could appear. */
  files(): string[] {
    return [
      ...placesOfConfig(this.request.module),
      ...this.configured.files,
      this.baseline.file,
      ...namedPaths(this.settings),
    ].map((file) => resolve(file));
  }
}

function refuseOtherWork({ paths, prepublish, output, writeBaseline }: Options): void {
  if (paths.length > 0 || prepublish !== undefined)
    throw new Refusal(
      `\`arguments\` takes options, not ${paths[0] ?? "--prepublish"}: the build names the jars`,
    );
  if (output !== undefined) throw new Refusal("--output is not for `arguments`: set `formats`");
  if (writeBaseline !== undefined)
    throw new Refusal(
      "--write-baseline is not for `arguments`: the plugin has a setting of its own for that",
    );
}

/** Modules share a configuration, so an earlier jar with a version in its name is only for the jar of that name. */
function ifOf(jar: string, previous: CheckSettings["previous"]): CheckSettings["previous"] {
  if (typeof previous !== "string") return previous;
  const name = versionlessName(basename(previous));
  return name === basename(previous) || name === versionlessName(basename(jar)) ? previous : undefined;
}

function placesOfConfig(folder: string): string[] {
  const above = dirname(folder) === folder ? [] : placesOfConfig(dirname(folder));
  return [join(folder, CONFIG_NAME), join(folder, "package.json"), ...above];
}
