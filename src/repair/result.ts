import type { Status } from "../../validators/finding.js";
import type { JarReport } from "../reports/report.js";

/** One thing that a repair did. */
export interface Change {
  /** The rule whose finding it mends. */
  readonly rule: string;
  /** The entry's name before the change. It is absent when the change is to the zip as a whole. */
  readonly entry?: string;
  /** As in "removed module-info.class, the descriptor of a bundled library". */
  readonly message: string;
}

export interface RepairResult {
  /** It is empty when there was nothing to mend. */
  readonly changes: readonly Change[];
  /** What is left: the report of the repaired jar. */
  readonly report: JarReport;
  /** The status that it has as an application, if it has a main class and fails as a library only under some condition. */
  readonly asApplication?: Status;
}

/** The repair would have done harm, so nothing was changed. The message gives the reason. */
export class RepairRefusedError extends Error {
  override name = "RepairRefusedError";

  /** `report` is that of the jar as it is. */
  constructor(
    reason: string,
    readonly report: JarReport,
  ) {
    super(`${report.path} was not repaired, because ${reason}`);
  }
}
