import { plural } from "../../validators/wording.js";
import type { JarReport } from "../reports/report.js";

/** The validator stopped a create or an update. Nothing was written, and an old jar is unchanged. */
export class InvalidJarError extends Error {
  override name = "InvalidJarError";

  /** `report` is that of the jar that would have been written. */
  constructor(readonly report: JarReport) {
    const errors = report.findings.filter(({ severity }) => severity === "error");
    const [kind, failing] = errors.length > 0 ? ["error", errors] : ["warning", report.findings];
    const first = failing
      .slice(0, 1)
      .map(({ rule, message }) => `; ${failing.length > 1 ? "the first is " : ""}${rule}: ${message}`);
    super(
      `${report.path} was not written, because it would have ${plural(failing.length, kind)}${first.join("")}`,
    );
  }
}
