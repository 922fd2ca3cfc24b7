import {
  type Finding,
  type JavaRange,
  type OptionalDependency,
  type Status,
  statusOf,
} from "../../validators/finding.js";
import type { Limits } from "../common/limits.js";

export interface SuppressedFinding extends Finding {
  readonly suppressedBy: "rules" | "ignore" | "baseline" | "javas" | "since";
  /** The reason that the `ignore` gives, or where else `since` has seen it. */
  readonly reason?: string;
}

/** One versioned path, and the releases that have a copy of it. */
export interface LayerRow {
  readonly path: string;
  readonly inBase: boolean;
  readonly releases: readonly number[];
}

/** What a verdict needs to know besides the findings. */
export interface JarFacts {
  /** It was checked as an application, with its libraries. */
  readonly application?: true;
  /** The bounds of the Javas that count. Absent when all do. */
  readonly promised?: Partial<JavaRange>;
  /** The oldest Java, from 8 on, that can load all of its own classes. Absent when it has none. */
  readonly needsJava?: number;
  /** The oldest Java that can load some of them, if that is an older one. */
  readonly partlyFromJava?: number;
}

/** What the jar was compared with, under `--since` or `--since-java`. */
export interface Since {
  readonly old?: string;
  readonly java?: number;
  /** The findings that went away. */
  readonly resolved: readonly Finding[];
}

export type PackagingKind = "jar" | "boot" | "war" | "ear" | "quarkus" | "distribution" | "image";

export interface JarReport extends JarFacts {
  readonly path: string;
  readonly status: Status;
  /** Whether a JVM sees `Multi-Release: true`. */
  readonly multiRelease: boolean;
  readonly releases: readonly number[];
  /** How an application is packaged. */
  readonly packaging?: PackagingKind;
  /** Where the libraries of an application lie, such as `BOOT-INF/lib/a.jar`. */
  readonly libraries?: readonly string[];
  /** It was judged as a library for want of `--app`, although it has a main class. A note says so. */
  readonly mayBeApplication?: true;
  readonly findings: readonly Finding[];
  readonly suppressed: readonly SuppressedFinding[];
  /** What could not be judged, and why. Absent when there is nothing to say. */
  readonly notes?: readonly string[];
  /** Each also has a note. */
  readonly optionalDependencies?: readonly OptionalDependency[];
  readonly since?: Since;
  /** Present under `--layers`. */
  readonly layers?: readonly LayerRow[];
}

export interface Unreadable {
  readonly path: string;
  readonly reason: string;
  /** The limit that it is past, and by what, for a front that has no option to raise it. */
  readonly limit?: { readonly name: keyof Limits; readonly exceeded: string };
}

/** What became of one jar, or of an input that could not be read. */
export type Outcome = JarReport | Unreadable;

export interface RunReport {
  readonly version: 1;
  readonly status: Status;
  readonly jars: readonly JarReport[];
  readonly unreadable: readonly Unreadable[];
  /** Remarks on the run as a whole, such as an `ignore` that matched nothing. */
  readonly notes?: readonly string[];
}

function isUnreadable(outcome: Outcome): outcome is Unreadable {
  return "reason" in outcome;
}

export function runReport(outcomes: readonly Outcome[], notes: readonly string[] = []): RunReport {
  const jars = outcomes.filter((outcome): outcome is JarReport => !isUnreadable(outcome));
  const unreadable = outcomes.filter(isUnreadable);
  const status = unreadable.length > 0 ? "invalid" : statusOf(jars.flatMap(({ findings }) => findings));
  return { version: 1, status, jars, unreadable, ...(notes.length > 0 && { notes }) };
}

const WORST_FIRST: readonly Status[] = ["invalid", "warn", "valid"];

export function worstFirst(jars: readonly JarReport[]): JarReport[] {
  return jars.toSorted((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status));
}

export function fails(status: Status, strict: boolean): boolean {
  return status === "invalid" || (strict && status === "warn");
}

export function exitCode(report: RunReport, strict: boolean): 0 | 1 | 2 {
  if (report.unreadable.length > 0) return 2;
  return fails(report.status, strict) ? 1 : 0;
}
