import { statSync } from "node:fs";
import type { Place } from "../containers/place.js";
import type { Run, SearchStream } from "../containers/run.js";
import { searchZip } from "../containers/zip.js";
import { causeOf, UnreadableJarError } from "../errors.js";
import { NODE_PLATFORM } from "../platform/index.js";
import type { Outcome } from "../reports/report.js";
import { checkContents, mayBeZip } from "./check-contents.js";
import { withOptions, withSource } from "./check-jar.js";
import type { CheckSettings } from "./settings.js";

/** Checks what one argument names: a file, or `-` for standard input. An unreadable input is an outcome, not an error. */
export function checkInput(path: string, settings: CheckSettings): Promise<Outcome[]> {
  return withOptions(settings, (options) =>
    checkContents(
      path,
      { limits: settings.limits, options, platform: NODE_PLATFORM, searchStream },
      async (place, run) => {
        if (isRegularFile(path) && (await searchIfZip(place, run))) return;
        const { inputChunks } = await import("./input-stream.js");
        await searchStream(inputChunks(path, run.budget), undefined, place, run);
      },
    ),
  );
}

/** Most inputs are zips, which need none of the code for streams. */
const searchStream: SearchStream = async (...given) =>
  (await import("../containers/stream.js")).searchStream(...given);

/** Anything else, such as a pipe, can be read only once and from the front. */
function isRegularFile(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isFile();
  } catch (error) {
    throw new UnreadableJarError(causeOf(error));
  }
}

/** A zip is read where it lies. Gives `false` for a file of another format. */
function searchIfZip(place: Place, run: Run): Promise<boolean> {
  return withSource(place.path, async (source) => {
    if (!mayBeZip(source)) return false;
    run.budget.inputSize = source.size;
    await searchZip(source, place, run);
    return true;
  });
}
