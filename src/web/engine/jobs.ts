// What the page and its worker say to each other.
import type { Log } from "../../../validators/trace/log.js";
import type { Progress } from "../../check/check-contents.js";
import type { RepairedBytes } from "../../repair/repair.js";
import type { ClassDiff } from "../../reports/class-diff.js";
import type { RunReport } from "../../reports/report.js";

export interface ChosenFile {
  /** Its name, after those of the folders that were chosen with it. No two files have the same. */
  readonly path: string;
  readonly file: File;
  /** The page made it, so it is on no disk yet. */
  readonly isRepaired?: boolean;
}

/** What to check, and how. */
export interface Setup {
  readonly files: readonly ChosenFile[];
  readonly minJava?: number;
  readonly maxJava?: number;
  readonly previous?: File;
  /** Without it, applications are recognised. */
  readonly app?: boolean;
  /** The path of the jar that is started, where the user has chosen one. */
  readonly main?: string;
  readonly mainClass?: string;
  /** The files of an earlier build, whose findings do not count. */
  readonly earlier?: readonly ChosenFile[];
  readonly sinceJava?: number;
  /** The jars that were merged into a shaded jar. Without it, they are looked for among the files. */
  readonly builtFrom?: readonly ChosenFile[];
  /** The file `release` of the runtime. */
  readonly release?: File;
  /** A log whose errors are to be explained. */
  readonly trace?: Log;
}

export interface Checked {
  readonly report: RunReport;
  /** The path of the jar that was started, where several files were one program. */
  readonly main?: string;
  /** The paths of the files that were found to be merged into it. */
  readonly originals?: readonly string[];
  /** The paths of the jars that could be started. */
  readonly mains: readonly string[];
}

export interface Jobs {
  check: { given: Setup; result: Checked };
  /** `libraries` are present for the main jar of several. */
  repair: {
    given: { jar: ChosenFile; libraries?: readonly ChosenFile[]; setup: Setup };
    result: RepairedBytes;
  };
  /** `path` is that of a jar in the file, as the report gives it. */
  diff: { given: { chosen: ChosenFile; path: string; name: string }; result: ClassDiff };
  /** The engine has the decoder already, which is too large to have twice. */
  text: { given: File; result: string };
}

export type Job = { [Kind in keyof Jobs]: { kind: Kind; given: Jobs[Kind]["given"] } }[keyof Jobs];

export type Answer = { progress: Progress } | { result: Jobs[keyof Jobs]["result"] } | { failure: string };
