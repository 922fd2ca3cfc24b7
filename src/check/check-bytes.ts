import { Refusal, UnreadableJarError } from "../common/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../common/limits.js";
import type { Place } from "../containers/place.js";
import { searchZip } from "../containers/zip.js";
import { Opener } from "../packagings/files/opener.js";
import { openPrevious } from "../packagings/previous.js";
import type { Platform } from "../platform/platform.js";
import type { Outcome } from "../reports/report.js";
import { type ByteSource, memorySource } from "../zip/source.js";
import { checkContents, type ContentsCheck, mayBeZip, type Progress } from "./check-contents.js";
import type { Contents } from "./contents.js";
import type { CheckSettings } from "./settings.js";

/** The reading of what is not a zip. */
export interface OtherFormats extends Pick<ContentsCheck, "searchStream" | "readTar"> {
  readonly searchOther: (source: ByteSource, place: Place, contents: Contents) => Promise<void>;
}

export type SourceCheck = ContentsCheck & OtherFormats;

const ONLY_ZIPS: OtherFormats = { searchStream: refuse, searchOther: refuse };

export interface BytesOptions extends Omit<
  CheckSettings,
  "previous" | "limits" | "classPath" | "modulePath" | "builtFrom" | "runtime"
> {
  /** The bytes of the last published jar, or of a zip that holds just that. */
  readonly previous?: Uint8Array;
  readonly limits?: Partial<Limits>;
  /** Without it, only zips are read. */
  readonly formats?: OtherFormats;
  /** Called for about each megabyte. */
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * Checks a jar, a war or another zip with the jars in it, as the command does, and needs nothing of Node. An unreadable
 * input is an outcome. An unreadable previous jar rejects with a `Refusal`.
 */
export function checkBytes(
  bytes: Uint8Array,
  name: string,
  options: BytesOptions,
  platform: Platform,
): Promise<Outcome[]> {
  return withoutNode(options, platform, (check) => checkSource(name, memorySource(bytes), check));
}

export async function withoutNode<T>(
  { previous, limits: given, onProgress, formats = ONLY_ZIPS, ...intent }: BytesOptions,
  platform: Platform,
  use: (check: SourceCheck, opener: Opener) => Promise<T>,
): Promise<T> {
  const limits = { ...DEFAULT_LIMITS, ...given };
  const opener = new Opener(limits, platform);
  try {
    const options = { ...intent, opener, previous: previous && previousJar(previous, opener) };
    return await use({ limits, options, platform, ...formats, onProgress }, opener);
  } finally {
    opener.close();
  }
}

export function checkSource(path: string, source: ByteSource, check: SourceCheck): Promise<Outcome[]> {
  return checkContents(path, check, (place, run, contents) => {
    run.budget.inputSize = source.size;
    return mayBeZip(source) ? searchZip(source, place, run) : check.searchOther(source, place, contents);
  });
}

function previousJar(bytes: Uint8Array, opener: Opener): ReturnType<typeof openPrevious> {
  try {
    return openPrevious(memorySource(bytes), opener);
  } catch (error) {
    if (!(error instanceof UnreadableJarError)) throw error;
    throw new Refusal(`cannot read the previous jar: ${error.message}`);
  }
}

function refuse(): Promise<never> {
  const reason =
    "it is not a zip, and only zips are read here; unpack it first, or use the mrjar-check command";
  return Promise.reject(new UnreadableJarError(reason));
}
