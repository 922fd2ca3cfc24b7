import { dirname, relative, resolve } from "node:path";
import { DEFAULT_LIMITS } from "../limits.js";
import type { JarReport } from "../reports/report.js";
import { readBaseline } from "./baseline-file.js";
import { readConfig } from "./config.js";
import type { Policy, PolicyOptions } from "./index.js";
import { type Baseline, Review, type Reviewed } from "./review.js";

/** The policy of a run that has a configuration or a baseline. Of `configFiles`, the first counts. */
export function readPolicy(configFiles: readonly string[], { cwd, baselineFile }: PolicyOptions): Policy {
  const nameOf = (path: string): string => relative(cwd, resolve(cwd, path));
  const [configFile, ...shadowed] = configFiles;
  const config =
    configFile === undefined ? undefined : readConfig(resolve(cwd, configFile), nameOf(configFile));
  const file = baselineFile ?? config?.baseline;
  const path = file === undefined ? undefined : resolve(cwd, file);
  const baseline: Baseline | undefined =
    path === undefined
      ? undefined
      : { name: nameOf(path), folder: dirname(path), jars: readBaseline(path, nameOf(path)) };
  const review = (reports: readonly JarReport[]): Reviewed => {
    const { jars, notes } = new Review(config, cwd).run(reports, baseline);
    const unread = shadowed.map(
      (other) => `the configuration in ${nameOf(other)} is not used, because mrjar-check.json lies beside it`,
    );
    return { jars, notes: [...unread, ...notes] };
  };
  return {
    settings: config?.settings ?? { limits: DEFAULT_LIMITS },
    review,
    apply: (report) => review([report]).jars[0] ?? report,
  };
}
