import { isAbsolute } from "node:path";
import type { Finding } from "../../validators/finding.js";
import { seenFrom, splitPath } from "../config/jar-path.js";
import { printable } from "./printable.js";
import type { RunReport, SuppressedFinding } from "./report.js";

/** What the reports for CI call an input that could not be read, in the place of a rule. */
export const UNREADABLE = "unreadable-input";

/** A finding in full, for formats that have one text for it. Only the line breaks between the parts are real. */
export function describe(path: string, { entry, message, consequence, fix }: Finding): string {
  const place = entry === undefined ? path : `${entry} in ${path}`;
  return [message, `Where: ${place}`, `Effect: ${consequence}`, `Fix: ${fix}`].map(printable).join("\n");
}

export function whySuppressed({ suppressedBy, reason }: SuppressedFinding): string {
  return printable(reason ?? (suppressedBy === "baseline" ? "in the baseline" : "the rule is off"));
}

/** The notes of the run and of each jar. */
export function allNotes({ jars, notes = [] }: RunReport): string[] {
  return [...jars.flatMap((jar) => (jar.notes ?? []).map((note) => `${jar.path}: ${note}`)), ...notes].map(
    printable,
  );
}

/** The file on disk that holds a report's path, relative to `root`; nothing when it lies outside or is a stream. */
export function fileBelow(root: string, path: string): string | undefined {
  const file = seenFrom(root, process.cwd(), splitPath(path)[0]) || ".";
  return file === "-" || /^\.\.(\/|$)/.test(file) || isAbsolute(file) ? undefined : file;
}

/** Counts how often each key has come so far, from 1. */
export function occurrences(): (key: string) => number {
  const seen = new Map<string, number>();
  return (key) => {
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return count;
  };
}
