import { javaOf } from "../../validators/classfile/versions.js";
import { Analysis } from "../../validators/faults/analysis.js";
import type { Finding } from "../../validators/finding.js";
import { type JarModel, oldestRelease } from "../../validators/model/jar.js";
import { entryPoints } from "../../validators/modules/entry-points.js";
import { FIRST_MODULAR } from "../../validators/modules/spans.js";
import { validateJar, type ValidateOptions } from "../check/validate.js";
import type { Limits } from "../common/limits.js";
import { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import { plainJar } from "../packagings/jar.js";
import { followClassPaths } from "../packagings/launch/class-path.js";
import { type OpenedJar, openWhole } from "../packagings/open.js";
import type { Platform } from "../platform/platform.js";
import type { JarReport } from "../reports/report.js";
import type { ByteSource } from "../zip/source.js";

export interface RepairSettings {
  readonly platform: Platform;
  readonly limits: Limits;
  /** How what is left is reported. Of these, only the paths and `app` bear on what is mended or refused. */
  readonly options: ValidateOptions;
  /** Applies a configuration to a report. */
  readonly apply?: (report: JarReport) => JarReport;
}

/** One state of a jar, as a repair sees it: on every Java from its `firstJava`, and among the known jars alone. */
export class Examined {
  readonly opened: OpenedJar;
  private libraryReport: Promise<JarReport> | undefined;

  constructor(
    source: ByteSource,
    readonly name: string,
    readonly settings: RepairSettings,
  ) {
    this.opened = openWhole(source, settings.limits, settings.platform, name);
    this.opened.jar.builtFrom(settings.options.builtFrom ?? []);
  }

  /** Another state of the same jar. */
  with(source: ByteSource): Examined {
    return new Examined(source, this.name, this.settings);
  }

  /** The report that the user has asked for. */
  async report(app = this.settings.options.app): Promise<JarReport> {
    return this.configured(await validateJar(this.opened, this.name, { ...this.settings.options, app }));
  }

  /** A finding that the configuration turns off or ignores is meant to stay, but one that is only in the baseline is mended. */
  async findingsToMend(): Promise<Finding[]> {
    const { findings, suppressed } = this.configured(await this.asLibrary());
    return [...findings, ...suppressed.filter(({ suppressedBy }) => suppressedBy === "baseline")];
  }

  /** The jars that its `Class-Path` leads to, and then those of the options. */
  classPath(): JarModel[] {
    const { opener, file, classPath = [] } = this.settings.options;
    const [, ...named] = opener
      ? followClassPaths([TreePath.ofInput(this.opened, opener, file)], () => {})
      : [];
    return [...new Set([...named, ...classPath])];
  }

  /** What `java -jar` runs, if the jar has a main class. It is explored only when it is asked. */
  async launched(): Promise<Analysis | undefined> {
    const { jar } = this.opened;
    const {
      opener = new Opener(this.settings.limits, this.settings.platform),
      file,
      modulePath,
    } = this.settings.options;
    if (mainClassOf(jar) === undefined) return undefined;
    const { assemble } = await import("../packagings/assemble.js");
    const top = TreePath.ofInput(this.opened, opener, file);
    const { application } = await assemble(top, plainJar, { classPath: this.classPath(), modulePath });
    const [program] = application.programs;
    return program && new Analysis(program, jar.platform, { minJava: firstJava(jar) });
  }

  asLibrary(): Promise<JarReport> {
    return (this.libraryReport ??= this.unconfigured(false));
  }

  asApplication(): Promise<JarReport> {
    return this.unconfigured(true);
  }

  /** The Javas are named, because a use of API that the JDK has lost or not yet gained is only then an error. */
  private async unconfigured(app: boolean): Promise<JarReport> {
    const { opened, name } = this;
    const minJava = firstJava(opened.jar);
    const maxJava = Math.max(
      minJava,
      opened.jar.platform.jdkApi().newestComplete,
      opened.jar.releases.at(-1) ?? 0,
    );
    const options = {
      ...this.settings.options,
      classPath: this.classPath(),
      app,
      minJava,
      maxJava,
      java: undefined,
      javaHome: undefined,
      previous: undefined,
      layers: false,
    };
    const report = await validateJar(opened, name, options);
    return { ...report, findings: [...report.findings, ...report.suppressed], suppressed: [] };
  }

  private configured(report: JarReport): JarReport {
    return this.settings.apply?.(report) ?? report;
  }
}

export function mainClassOf(jar: JarModel): string | undefined {
  return jar.derived(entryPoints).find(({ kind }) => kind === "Main-Class")?.name;
}

/** The first Java on which a repair can break the jar. Earlier ones ignore version directories, or cannot load it anyway. */
export function firstJava(jar: JarModel): number {
  const main = jar.classAt(mainClassOf(jar) ?? "", 0)?.classFile();
  return Math.max(FIRST_MODULAR, main === undefined ? jar.derived(oldestRelease) : javaOf(main));
}
