import type { CheckSettings } from "../check/settings.js";
import type { Policy } from "../config/index.js";
import type { Limits } from "../common/limits.js";
import { fails, type JarReport } from "../reports/report.js";
import { checkJarSince } from "../since/index.js";
import { InvalidJarError } from "./invalid-jar-error.js";

/** How to judge a jar that is about to be written. */
export type Judge = Pick<Policy, "settings" | "apply"> & Partial<Pick<Policy, "files">>;

/** The user's own files are no bomb. */
export const LIFTED = {
  maxEntries: Infinity,
  maxRatio: Infinity,
  maxInflated: Infinity,
} satisfies Partial<Limits>;

export function ownSettings({ settings }: Judge): CheckSettings {
  return { ...settings, app: settings.app ?? false, limits: { ...settings.limits, ...LIFTED } };
}

/** Gives the report of the jar at `path`, which is called `name`. Rejects with `InvalidJarError` if it fails. */
export async function requireValid(path: string, name: string, judge: Judge): Promise<JarReport> {
  const report = judge.apply(await checkJarSince(path, name, ownSettings(judge)));
  if (fails(report.status, judge.settings.strict === true)) throw new InvalidJarError(unmarked(report));
  return report;
}

/** A jar that is not written, or that lies in an archive, is beyond the reach of a repair. */
export function unmarked(report: JarReport): JarReport {
  const findings = report.findings.map((finding) => {
    const copy = { ...finding };
    delete copy.repairable;
    delete copy.repairOptions;
    return copy;
  });
  return { ...report, findings };
}
