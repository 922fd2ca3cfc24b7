import { statSync } from "node:fs";
import { formatOf, HEAD_SIZE } from "../containers/formats.js";
import type { Place } from "../containers/place.js";
import { Run } from "../containers/run.js";
import { checkZip } from "../containers/zip.js";
import { causeOf, UnreadableJarError } from "../errors.js";
import { Budget } from "../limits.js";
import type { Outcome } from "../reports/report.js";
import { withOptions, withSource } from "./check-jar.js";
import type { CheckSettings } from "./settings.js";

/** Checks what one argument names: a file, or `-` for standard input. An unreadable input is an outcome, not an error. */
export function checkInput(path: string, settings: CheckSettings): Promise<Outcome[]> {
  return withOptions(settings, (options) => {
    const run = new Run(new Budget(settings.limits), options);
    return run.collect(path, async (place) => {
      if (isRegularFile(path) && (await checkIfZip(place, run))) return;
      const { checkAsStream } = await import("../containers/input-stream.js");
      await checkAsStream(place, run);
    });
  });
}

/** Anything else, such as a pipe, can be read only once and from the front. */
function isRegularFile(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isFile();
  } catch (error) {
    throw new UnreadableJarError(causeOf(error));
  }
}

/** A zip is read where it lies. Gives `false` for a file of another format. */
function checkIfZip(place: Place, run: Run): Promise<boolean> {
  return withSource(place.path, async (source) => {
    const format = formatOf(source.read(0, HEAD_SIZE));
    // A launch script of any length may come first, so the end of an unknown file decides.
    if (format.kind === "unknown" ? format.blank : format.kind !== "zip") return false;
    run.budget.inputSize = source.size;
    await checkZip(source, place, run);
    return true;
  });
}
