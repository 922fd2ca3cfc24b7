/** What a plugin asks for one module. The other side is Request.java. Paths are absolute. */
export type Request = CheckRequest | RepairRequest | RecogniseRequest;

interface ModuleRequest {
  /** The module's directory, where the search for a configuration starts. */
  readonly module: string;
  /** The directory of the whole build. */
  readonly root: string;
  /** The compiler's release, such as "1.8". It is the oldest Java unless the user names one. */
  readonly compiledFor?: string;
  /** Where the build keeps its downloads. */
  readonly mavenRepository?: string;
  readonly gradleHome?: string;
  /** Options of the command. */
  readonly arguments: readonly string[];
  readonly archives: readonly Archive[];
}

export interface CheckRequest extends ModuleRequest {
  readonly goal: "check";
  /** The directory for the reports. */
  readonly reports: string;
  readonly formats: readonly string[];
  readonly writeBaseline: boolean;
}

export interface RepairRequest extends ModuleRequest {
  readonly goal: "repair";
}

/** Asks whether the archives count as applications, whose last release is not worth fetching. */
export interface RecogniseRequest extends ModuleRequest {
  readonly goal: "recognise";
}

export interface Archive {
  readonly path: string;
  /** The module's promises, such as its oldest Java, say nothing of a jar of tests. */
  readonly isOfTests: boolean;
  /** Whether it is a war or an ear. Its class path is then only what the container provides. */
  readonly isDeployed: boolean;
  /** Whether it is a zip with start scripts, which holds the module's jar and its libraries. */
  readonly isDistribution: boolean;
  /** For a shaded jar, it includes the jars that went into it. */
  readonly classPath: readonly string[];
  readonly lastRelease?: string;
}

export type Verdict = "passed" | "warned" | "failed" | "application";
