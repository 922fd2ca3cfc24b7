import { type PathLike, statSync } from "node:fs";
import { causeOf, UnreadableJarError } from "../common/errors.js";
import type { Limits } from "../common/limits.js";
import type { Place } from "../containers/place.js";
import type { Run, SearchStream } from "../containers/run.js";
import { searchZip } from "../containers/zip.js";
import type { TreePath } from "../packagings/files/tree-path.js";
import { recognise } from "../packagings/index.js";
import type { Outcome } from "../reports/report.js";
import { type ByteSource, chunksOf } from "../zip/source.js";
import { checkContents, mayBeZip } from "./check-contents.js";
import { type Contents, type ContentsCheck, NO_LAYOUT } from "./contents.js";
import { isFolder, NOTHING_IN_FOLDER, searchFolder } from "./folders.js";
import { CHECK_PLATFORM } from "./repository.js";
import type { CheckSettings } from "./settings.js";
import type { ValidateOptions } from "./validate.js";
import { withFile, withOptions } from "./with-options.js";

/**
 * Checks what one argument names: a file, a directory, or `-` for standard input. An unreadable input is an outcome, not an
 * error. `location` is where it lies, when that is not the `path` of its report.
 */
export function checkInput(
  path: string,
  settings: CheckSettings,
  location: string | Uint8Array = path,
): Promise<Outcome[]> {
  return withOptions(settings, path === "-" ? undefined : location, (options) =>
    checkContents(path, onNode(settings.limits, options), (place, run, contents) =>
      isFolder(location)
        ? takeFolder(location, settings, options, place, contents)
        : searchInput(location, place, run, contents),
    ),
  );
}

/** Checks the application in a zip or a tar. Gives `undefined` if there is none. */
export async function checkLayoutIn(
  source: ByteSource,
  path: string,
  limits: Limits,
  options: ValidateOptions,
): Promise<Outcome[] | undefined> {
  let isTaken = false;
  const outcomes = await checkContents(path, onNode(limits, options), async (place, run, contents) => {
    run.budget.inputSize = source.size;
    if (mayBeZip(source))
      return run.withZip(source, place, async (zip) => void (isTaken = await contents.takeZip(zip, place)));
    const { hasLayout, takeTar } = await import("./tar-layout.js");
    if (!(await hasLayout(chunksOf(source), run.budget, contents))) return;
    isTaken = true;
    if (!(await takeTar(source, place, contents)))
      throw new UnreadableJarError(contents.obstacle ?? NO_LAYOUT);
  });
  return isTaken ? outcomes : undefined;
}

function onNode(limits: Limits, options: ValidateOptions): ContentsCheck {
  return {
    limits,
    options,
    platform: CHECK_PLATFORM,
    searchStream,
    readTar: async (source, { spool }, run) =>
      (await import("../packagings/files/tar-tree.js")).readTar(source, spool, run),
  };
}

async function takeFolder(
  location: string | Uint8Array,
  settings: CheckSettings,
  options: ValidateOptions,
  place: Place,
  contents: Contents,
): Promise<void> {
  const top = options.file as TreePath;
  const packaging = recognise(top);
  if (packaging !== undefined && (await contents.takeLayout(top, packaging, place))) return;

  const { inputs, hasClasses } = searchFolder(place.path, location, settings.app !== false);
  const mainFile =
    settings.mainClass === undefined ? undefined : top.at(`${settings.mainClass.replaceAll(".", "/")}.class`);
  if (hasClasses && (inputs.length === 0 || mainFile?.isFile)) return contents.takeClasses(top, place);
  if (inputs.length === 0) throw new UnreadableJarError(NOTHING_IN_FOLDER);
  // Jars that lie side by side are not so many applications.
  const each = settings.app === true && inputs.length > 1 ? { ...settings, app: undefined } : settings;
  for (const input of inputs)
    contents.outcomes.push(
      ...("reason" in input ? [input] : await checkInput(input.path, each, input.location)),
    );
  if (each !== settings && contents.outcomes.some((one) => "status" in one && !one.application))
    contents.obstacle ??= NO_LAYOUT;
}

/** Searches a file, or standard input, for jars. With `contents`, a tar may also be one application. */
export async function searchInput(
  location: string | Uint8Array,
  place: Place,
  run: Run,
  contents?: Contents,
): Promise<void> {
  const file = typeof location === "string" ? location : Buffer.from(location);
  const isRegular = isRegularFile(file);
  if (isRegular && (await searchIfZip(file, place, run))) return;
  const { inputChunks } = await import("./input-stream.js");
  if (contents === undefined) return searchStream(inputChunks(file, run.budget), undefined, place, run);
  const { searchFile, searchPipe } = await import("./tar-input.js");
  await (isRegular ? searchFile : searchPipe)(file, place, contents);
}

/** Most inputs are zips, which need none of the code for streams. */
export const searchStream: SearchStream = async (...given) =>
  (await import("../containers/stream.js")).searchStream(...given);

/** Anything else, such as a pipe, can be read only once and from the front. */
function isRegularFile(path: PathLike): boolean {
  try {
    return path !== "-" && statSync(path).isFile();
  } catch (error) {
    throw new UnreadableJarError(causeOf(error));
  }
}

/** A zip is read where it lies. Gives `false` for a file of another format. */
function searchIfZip(file: PathLike, place: Place, run: Run): Promise<boolean> {
  return withFile(file, async (source) => {
    if (!mayBeZip(source)) return false;
    run.budget.inputSize = source.size;
    await searchZip(source, place, run);
    return true;
  });
}
