import { readLog } from "../../../validators/trace/log.js";
import { MIB } from "../../common/limits.js";
import type { ChosenFile } from "../engine/jobs.js";
import { runJob } from "./run-job.js";

const LOG_NAME = /^[^/]*\.(log|txt|out|err)$/i;
/** Its text goes into a field of the page. */
const LARGEST_LOG = 8 * MIB;

/** Sets the logs that hold an exception apart from the files to check. */
export async function withoutLogs(
  given: readonly ChosenFile[],
): Promise<{ files: ChosenFile[]; log?: string }> {
  const logs = new Map<ChosenFile, string>();
  for (const one of given.filter(({ path, file }) => LOG_NAME.test(path) && file.size <= LARGEST_LOG)) {
    const text = await runJob("text", one.file, new AbortController().signal);
    if (readLog(text).errors.length > 0) logs.set(one, text);
  }
  return { files: given.filter((one) => !logs.has(one)), log: [...logs.values()].join("\n") || undefined };
}
