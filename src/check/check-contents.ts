import { beginStep } from "../common/activity.js";
import { isOutOfMemory, Refusal, UnreadableJarError } from "../common/errors.js";
import { formatOf, HEAD_SIZE } from "../containers/formats.js";
import type { Place } from "../containers/place.js";
import type { Run } from "../containers/run.js";
import { Opener } from "../packagings/files/opener.js";
import type { Outcome } from "../reports/report.js";
import type { ByteSource } from "../zip/source.js";
import { Contents, type ContentsCheck, unreadable } from "./contents.js";
import { withNotes } from "./validate.js";

export type { ContentsCheck, Progress } from "./contents.js";

export const NO_JAR = "the archive holds no jar";
const NO_MEMORY = "there is too little memory to check it; free some, or raise ulimit -v";

/** A launch script of any length may come first, so for a file of no known format only its end can tell. */
export function mayBeZip(source: ByteSource): boolean {
  const format = formatOf(source.read(0, HEAD_SIZE));
  return format.kind === "unknown" ? !format.blank : format.kind === "zip";
}

/** Checks each jar and each application that `search` finds in one input. What was found before a fault is kept. */
export async function checkContents(
  path: string,
  check: ContentsCheck,
  search: (place: Place, run: Run, contents: Contents) => Promise<void>,
): Promise<Outcome[]> {
  const opener = check.options.opener ?? new Opener(check.limits, check.platform);
  const contents = new Contents({ ...check, options: { ...check.options, opener } }, opener);
  const { outcomes } = contents;
  beginStep(`reading ${path === "-" ? "standard input" : path}`);
  try {
    await search({ path, depth: 0, inJar: false }, contents.run, contents);
    if (outcomes.length === 0)
      throw new UnreadableJarError([NO_JAR, contents.obstacle].filter(Boolean).join(", and "));
  } catch (error) {
    if (error instanceof UnreadableJarError) outcomes.push(unreadable(path, error));
    else if (isOutOfMemory(error))
      outcomes.push({ path, reason: error instanceof Refusal ? error.message : NO_MEMORY });
    else throw error;
  } finally {
    if (opener !== check.options.opener) opener.close();
  }
  return contents.obstacle === undefined ? outcomes : oneByOne(outcomes, path, contents.obstacle);
}

/** Says on the first report why `path` was not checked as one application. */
function oneByOne(outcomes: readonly Outcome[], path: string, obstacle: string): Outcome[] {
  const note = `the jars in ${path} were checked one by one, and not as an application: ${obstacle}`;
  const first = outcomes.find((outcome) => "status" in outcome);
  return outcomes.map((outcome) => (outcome === first ? withNotes(outcome, [note]) : outcome));
}
