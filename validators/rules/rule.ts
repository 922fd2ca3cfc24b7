import type { AppAnalysis } from "../app/analysis.js";
import type { Severity } from "../finding.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import type { Promised } from "../model/javas.js";
import type { Outcomes } from "../model/problem.js";

/** What the author promises about the jar. */
export interface Intent extends Promised {
  readonly expectReleases?: readonly number[];
  readonly expectModule?: string;
  readonly previous?: JarModel;
}

export interface JarContext {
  readonly jar: JarModel;
  readonly intent: Intent;
  /** It is present when the jar is checked as an application. */
  readonly app?: AppAnalysis;
}

export interface VersionedContext extends JarContext {
  readonly entry: Entry;
  readonly release: number;
  /** The same path in the nearest lower release, or in the base. */
  readonly overridden: Entry | undefined;
}

export interface Rule {
  readonly id: string;
  readonly defaultSeverity: Severity;
  /** One sentence, for lists of rules. */
  readonly summary: string;
  /** Called for each accepted class, base or versioned. This is the hot path, hence no generator. */
  readonly checkClass?: (entry: Entry, context: JarContext) => Outcomes | undefined;
  /** Called for each accepted class or resource in a valid version directory. This is a hot path too. */
  readonly checkVersionedEntry?: (context: VersionedContext) => Outcomes | undefined;
  /** Called once, for the result. */
  readonly checkJar?: (context: JarContext) => Outcomes;
}

/** A rule, or one way of applying it. */
export type Check = Omit<Rule, "summary">;
