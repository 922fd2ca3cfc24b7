import type { Severity } from "../../validators/finding.js";
import { plural } from "../../validators/wording.js";
import { allNotes, describe, fileBelow, UNREADABLE, whySuppressed } from "./describe.js";
import { printable } from "./printable.js";
import { exitCode, type RunReport } from "./report.js";

export interface GithubOptions {
  readonly strict: boolean;
  /** The checkout, to which an annotation's file is relative. */
  readonly root: string;
}

/** Workflow commands of GitHub Actions, one a line. */
export function githubReport(report: RunReport, { strict, root }: GithubOptions): string {
  const annotation = (level: Severity, title: string, path: string, text: string): string => {
    const file = fileBelow(root, path);
    const place = file === undefined ? "" : `file=${property(file)},`;
    return `::${level} ${place}title=${property(title)}::${data(text)}`;
  };
  const ofSeverity = (level: Severity): string[] =>
    report.jars.flatMap(({ path, findings }) =>
      findings
        .filter(({ severity }) => severity === level)
        .map((finding) => annotation(level, finding.rule, path, describe(path, finding))),
    );
  const unreadable = report.unreadable.map(({ path, reason }) =>
    annotation("error", UNREADABLE, path, printable(`${path}: ${reason}`)),
  );
  const errors = [...unreadable, ...ofSeverity("error")];
  const warnings = ofSeverity("warning");
  const suppressed = report.jars.flatMap((jar) =>
    jar.suppressed.map(
      (finding) =>
        `::debug::${data(`Suppressed (${whySuppressed(finding)}): ${describe(jar.path, finding)}`)}`,
    ),
  );
  const notes = allNotes(report).map((note) => `::notice title=mrjar-check::${data(note)}`);
  const verdict =
    exitCode(report, strict) === 0 ? "passed" : errors.length > 0 ? "failed" : "failed under --strict";
  const counts = `${plural(errors.length, "error")}, ${plural(warnings.length, "warning")}, ${suppressed.length} suppressed`;
  return [...errors, ...warnings, ...notes, ...suppressed, `mrjar-check ${verdict}: ${counts}`, ""].join(
    "\n",
  );
}

function data(text: string): string {
  return text.replace(/[%\n]/g, encodeURIComponent);
}

function property(text: string): string {
  return printable(text).replace(/[%:,]/g, encodeURIComponent);
}
