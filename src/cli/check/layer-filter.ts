import { globMatcher } from "../../config/glob.js";
import type { RunReport } from "../../reports/report.js";

/** Keeps the rows of `--layers` that match a glob, or else that hold the text, which may be a name with dots. */
export function withLayersMatching(report: RunReport, filter: string): RunReport {
  const spellings = [filter, filter.replace(/\.(?!class$)/g, "/")];
  const matchers = spellings.map((spelling) =>
    /[*?]/.test(filter) ? globMatcher(`**/${spelling}`) : (path: string) => path.includes(spelling),
  );
  const jars = report.jars.map((jar) => ({
    ...jar,
    layers: jar.layers?.filter(({ path }) => matchers.some((matches) => matches(path))),
  }));
  return { ...report, jars };
}
