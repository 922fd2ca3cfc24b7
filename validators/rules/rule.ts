import type { Finding, Severity } from "../finding.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";

/** What the author promises about the jar. */
export interface Intent {
  readonly minJava?: number;
  readonly expectReleases?: readonly number[];
  readonly expectModule?: string;
  readonly previous?: JarModel;
}

export interface JarContext {
  readonly jar: JarModel;
  readonly intent: Intent;
}

export interface VersionedContext extends JarContext {
  readonly entry: Entry;
  readonly release: number;
  /** The same path in the nearest lower release, or in the base. */
  readonly overridden: Entry | undefined;
}

/** A finding as a rule gives it. The Validator adds the rule's id, its default severity and the entry's release. */
export type Problem = Omit<Finding, "rule" | "severity" | "entry"> & {
  readonly severity?: Severity;
  readonly entry?: Entry;
};

export interface Note {
  readonly note: string;
}

export type Outcomes = Iterable<Problem | Note>;

export interface Rule {
  readonly id: string;
  readonly defaultSeverity: Severity;
  /** One sentence, for lists of rules. */
  readonly summary: string;
  /** Called for each accepted class, base or versioned. This is the hot path, hence no generator. */
  readonly checkClass?: (entry: Entry, context: JarContext) => Outcomes | undefined;
  /** Called for each accepted class or resource in a valid version directory. It is hot too. */
  readonly checkVersionedEntry?: (context: VersionedContext) => Outcomes | undefined;
  /** Called once, for the result. */
  readonly checkJar?: (context: JarContext) => Outcomes;
}
