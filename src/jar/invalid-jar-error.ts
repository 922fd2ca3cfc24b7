import { plural } from "../../validators/wording.js";
import type { JarReport } from "../reports/report.js";

/** The validator stopped a create or an update. Nothing was written, and an old jar is unchanged. */
export class InvalidJarError extends Error {
  override name = "InvalidJarError";

  /** Those of all the jars in an archive, or else only `report`. */
  readonly reports: readonly JarReport[];

  /** `report` is that of the jar that would have been written, or of the first one that failed in `archive`. */
  constructor(
    readonly report: JarReport,
    archive?: { name: string; jars: readonly JarReport[] },
  ) {
    const errors = report.findings.filter(({ severity }) => severity === "error");
    const [kind, failing] = errors.length > 0 ? ["error", errors] : ["warning", report.findings];
    const first = failing
      .slice(0, 1)
      .map(({ rule, message }) => `; ${failing.length > 1 ? "the first is " : ""}${rule}: ${message}`);
    const subject = archive === undefined ? "it would have" : `${report.path} has`;
    super(
      `${archive?.name ?? report.path} was not written, because ${subject} ${plural(failing.length, kind)}${first.join("")}`,
    );
    this.reports = archive?.jars ?? [report];
  }
}
