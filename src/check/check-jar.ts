import { UnreadableJarError } from "../common/errors.js";
import type { Limits } from "../common/limits.js";
import { JAVA_ARCHIVE } from "../containers/place.js";
import type { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import { recognise } from "../packagings/index.js";
import { type OpenedJar, openWhole } from "../packagings/open.js";
import { withRepairMarks } from "../repair/marks.js";
import type { JarReport, Outcome } from "../reports/report.js";
import type { ByteSource } from "../zip/source.js";
import { checkInput, checkLayoutIn } from "./check-input.js";
import { isFolder } from "./folders.js";
import { CHECK_PLATFORM } from "./repository.js";
import type { CheckSettings } from "./settings.js";
import { validateJar, type ValidateOptions } from "./validate.js";
import { withOptions, withSource } from "./with-options.js";

export { withFile, withOptions, withSource } from "./with-options.js";

/** Checks one jar, one directory of classes or one application, without looking for further jars in it. */
export async function checkOneJar(
  input: string | Uint8Array,
  path: string,
  settings: CheckSettings,
): Promise<JarReport> {
  const location = typeof input === "string" ? input : undefined;
  if (location !== undefined && isFolder(location))
    return onlyReport(await checkInput(path, settings, location), path);
  return withOptions(settings, location, (options) =>
    withSource(input, async (source) => {
      const mayWrap = settings.app !== false && !JAVA_ARCHIVE.test(path);
      const outcomes = mayWrap ? await checkLayoutIn(source, path, settings.limits, options) : undefined;
      if (outcomes !== undefined) return onlyReport(outcomes, path);
      const opened = openAlone(source, settings.limits, path);
      const report = await validateJar(opened, path, {
        ...options,
        app: settings.app ?? isRecognised(opened, options),
      });
      return withRepairMarks(report, opened, { platform: CHECK_PLATFORM, limits: settings.limits, options });
    }),
  );
}

/** Whether a file is checked as an application without being asked to. One that cannot be read is not. */
export async function isApplication(path: string, limits: Limits): Promise<boolean> {
  try {
    return await withOptions({ limits }, path, (options) =>
      withSource(path, (source) => Promise.resolve(isRecognised(openAlone(source, limits, path), options))),
    );
  } catch (error) {
    if (error instanceof UnreadableJarError) return false;
    throw error;
  }
}

export function openAlone(source: ByteSource, limits: Limits, path?: string): OpenedJar {
  return openWhole(source, limits, CHECK_PLATFORM, path);
}

function isRecognised(opened: OpenedJar, { opener, file }: ValidateOptions): boolean {
  return recognise(TreePath.ofInput(opened, opener as Opener, file)) !== undefined;
}

function onlyReport(outcomes: readonly Outcome[], path: string): JarReport {
  const own = outcomes.find((outcome) => outcome.path === path);
  if (own !== undefined && "status" in own) return own;
  throw new UnreadableJarError(
    own?.reason ?? "it holds jars, but no application in a known layout; check each of them",
  );
}
