import { listed } from "./wording.js";

export type Severity = "error" | "warning";

export type Status = "valid" | "warn" | "invalid";

/** The Javas from `from` to `to`, both included. Without `to`, it takes in all later ones. */
export interface JavaRange {
  readonly from: number;
  readonly to?: number;
}

/** A place in the Java source, as a class file records it. */
export interface SourceLocation {
  /** The path below a source root, such as `com/acme/Clock.java`. */
  readonly file: string;
  readonly line?: number;
}

/**
 * What else must hold for a fault to show. `module-path`: the jar is on the module path. `caller`: outside code uses the class
 * or member. `degraded`: nothing throws, but code for an older Java runs. `flag`: `Multi-Release` has been set.
 */
export type Condition = "module-path" | "caller" | "degraded" | "flag";

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  /** The entry's full name in the jar. Absent when the finding is about the jar as a whole. */
  readonly entry?: string;
  /** The version directory of the entry, or the first release at which the fault shows. */
  readonly release?: number;
  /**
   * Tells apart findings of one rule on one entry, such as by a member's name and descriptor.
   * It is never reworded, because baselines store it.
   */
  readonly subject?: string;
  readonly message: string;
  readonly consequence: string;
  readonly fix: string;
  /** The Javas that it affects, ascending. Absent when the fault does not depend on the Java. */
  readonly javas?: readonly JavaRange[];
  /** The simple name of what the JVM throws, such as `NoSuchMethodError`. */
  readonly throws?: string;
  /** Whose code it is: `group:artifact:version`, or else the name of its file. Absent when that is unsure. */
  readonly origin?: string;
  /** A key that is equal for all findings that one change would mend. */
  readonly cause?: string;
  readonly source?: SourceLocation;
  /** For an application, the calls from an entry point to the fault. */
  readonly via?: readonly string[];
  /** `group:artifact:version` of the version of a library that the caller was built against. Absent when nothing tells. */
  readonly needs?: string;
  /** Absent when the fault shows by itself. */
  readonly condition?: Condition;
  /** The fix would be to do nothing. */
  readonly harmless?: true;
  /** It is a warning only because none of the Javas that it affects was named. */
  readonly errorIfNamed?: true;
  /** `mrjar --repair` has a mend for it. */
  readonly repairable?: true;
  /** The options without which that repair does not mend it, such as `--built-from`. */
  readonly repairOptions?: readonly string[];
}

/** The packages that a library uses and that are nowhere on the path. */
export interface OptionalDependency {
  readonly library: string;
  readonly packages: readonly string[];
}

export function optionalNote({ library, packages }: OptionalDependency): string {
  return `${library} uses ${listed(packages, 3)}, which no jar on the path holds; that is taken for an optional dependency`;
}

export interface ValidationResult {
  readonly status: Status;
  readonly findings: readonly Finding[];
  /** The findings that affect only Javas outside the promised ones. Absent when there are none. */
  readonly suppressed?: readonly Finding[];
  /** What could not be judged, and why. Notes do not change the status. */
  readonly notes: readonly string[];
  /** Each also has a note. Absent when there are none. */
  readonly optionalDependencies?: readonly OptionalDependency[];
}

export function statusOf(findings: readonly Finding[]): Status {
  if (findings.some(({ severity }) => severity === "error")) return "invalid";
  return findings.length > 0 ? "warn" : "valid";
}
