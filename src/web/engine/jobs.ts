// What the page and its worker say to each other.
import type { RepairedBytes } from "../../repair/repair.js";
import type { ClassDiff } from "../../reports/class-diff.js";
import type { RunReport } from "../../reports/report.js";

export interface Settings {
  readonly minJava?: number;
  readonly maxJava?: number;
  readonly previous?: File;
  readonly app: boolean;
}

export interface Jobs {
  check: { given: { files: readonly File[]; settings: Settings }; result: RunReport };
  repair: { given: { file: File; settings: Settings }; result: RepairedBytes };
  /** `path` is that of a jar in the file, as the report gives it. */
  diff: { given: { file: File; path: string; name: string }; result: ClassDiff };
}

export type Job = { [Kind in keyof Jobs]: { kind: Kind; given: Jobs[Kind]["given"] } }[keyof Jobs];

export interface Progress {
  /** The jar that is being read. */
  readonly path: string;
  /** How much of it has been read, from 0 to 1. Its rules run after that. */
  readonly read: number;
  /** How many jars were read before it. */
  readonly before: number;
}

export type Answer = { progress: Progress } | { result: Jobs[keyof Jobs]["result"] } | { failure: string };
