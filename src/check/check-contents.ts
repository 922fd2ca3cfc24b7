import { type FoundJar, Run, type SearchStream } from "../containers/run.js";
import type { Place } from "../containers/place.js";
import { UnreadableJarError } from "../errors.js";
import { Budget, type Limits } from "../limits.js";
import type { JarReport, Outcome } from "../reports/report.js";
import { asJar } from "./open.js";
import { validateJar, type ValidateOptions } from "./validate.js";

export interface ContentsCheck {
  readonly limits: Limits;
  readonly options: ValidateOptions;
  readonly searchStream: SearchStream;
}

/** Checks each jar that `search` finds in one input. What was found before a fault is kept. */
export async function checkContents(
  path: string,
  { limits, options, searchStream }: ContentsCheck,
  search: (place: Place, run: Run) => Promise<void>,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const budget = new Budget(limits);
  const run = new Run(budget, searchStream, {
    takeJar: async (found) => void outcomes.push(await checkFound(found, budget, options)),
    takeFault: (place, reason) => void outcomes.push({ path: place.path, reason }),
  });
  try {
    await search({ path, depth: 0, inJar: false }, run);
    if (outcomes.length === 0) throw new UnreadableJarError("the archive holds no jar");
  } catch (error) {
    if (!(error instanceof UnreadableJarError)) throw error;
    outcomes.push({ path, reason: error.message });
  }
  return outcomes;
}

async function checkFound(
  { zip, place, nested }: FoundJar,
  budget: Budget,
  options: ValidateOptions,
): Promise<JarReport> {
  const opened = asJar(zip, budget);
  // What the author meant to ship is said of the product, and not of the libraries in it.
  const applicable = place.inJar ? { minJava: options.minJava, layers: options.layers } : options;
  const report = await validateJar(opened, place.path, applicable, (entry, content) =>
    nested.notice(entry, content, opened.jar),
  );
  const { resources } = nested;
  return resources === 0 ? report : { ...report, notes: [...(report.notes ?? []), unchecked(resources)] };
}

function unchecked(count: number): string {
  return count === 1
    ? "1 jar inside it is a resource, outside the library folders, and was not checked"
    : `${count} jars inside it are resources, outside the library folders, and were not checked`;
}
