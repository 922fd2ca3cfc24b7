import type { Severity } from "../finding.js";
import type { Entry } from "../model/entry.js";
import { type Span, spellSpans } from "../model/releases.js";

/** A reason for which a JVM does not take the jar on its module path. */
export interface Refusal {
  /** It is an error unless this says otherwise. */
  readonly severity?: Severity;
  /** Where the fault lies, if that is not the descriptor. */
  readonly entry?: Entry;
  readonly subject: string;
  readonly message: string;
  readonly fix: string;
  /** The Javas that refuse the module, if not all that read it do. */
  readonly span?: Partial<Span>;
  /** What the JVM throws, if that is not FindException. */
  readonly throws?: string;
  /** The key that it shares with the findings of other rules on the same fault. */
  readonly cause?: string;
}

export const REBUILD = "compile it from a module-info.java with javac, or update the tool that wrote it";

/** The consequence of a fault for which these Javas refuse the module. */
export function failedStart(throws: string, ...javas: readonly Span[]): string {
  return `the JVM does not start with the jar on the module path: ${throws} on ${spellSpans(...javas)}`;
}
