import type { JarModel } from "../../validators/model/jar.js";
import { JAVA_ARCHIVE } from "../containers/place.js";
import type { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import { lastName, resolvePath } from "../packagings/files/tree.js";
import { recogniseInArchive } from "../packagings/index.js";
import { classPathUrls } from "../packagings/launch/class-path.js";
import type { Platform } from "../platform/platform.js";
import type { Outcome } from "../reports/report.js";
import type { ByteSource } from "../zip/source.js";
import { type BytesOptions, checkSource, type SourceCheck, withoutNode } from "./check-bytes.js";
import { checkContents } from "./check-contents.js";
import {
  archivesAmong,
  classPathOf,
  type GivenFile,
  openOriginals,
  runtimeOptions,
  topOf,
} from "./given-files.js";
import { isApplicationAt, likelyMains, originalsAmong, plainJarAt } from "./roles.js";
import type { ValidateOptions } from "./validate.js";

export interface Together {
  readonly outcomes: Outcome[];
  /** The path of the jar that was started, with the others as its class path. */
  readonly main?: string;
  /** The paths of those others that are not on its class path, because they were merged into it. */
  readonly originals?: string[];
  /** The plain jars that have a main class, the likeliest first. */
  readonly mains: string[];
}

export interface TogetherOptions extends BytesOptions {
  /** The path of the jar that is started. */
  readonly main?: string;
  /** The jars that were merged into a shaded jar. */
  readonly builtFrom?: readonly GivenFile[];
  /** The file `release` of a JDK or a jlink image. */
  readonly release?: ByteSource;
}

/**
 * Checks files that were given together, and needs nothing of Node. They are one application if they form a known layout, or
 * if one of several jars has a main class.
 */
export function checkTogether(
  files: readonly GivenFile[],
  { main, builtFrom, release, ...options }: TogetherOptions,
  platform: Platform,
): Promise<Together> {
  return withoutNode(options, platform, async (plain, opener) => {
    const check = withMore(plain, {
      builtFrom: builtFrom && openOriginals(builtFrom, opener),
      ...(release && runtimeOptions(release, opener)),
    });
    const top = topOf(files, opener);
    const archives = archivesAmong(files);
    const isChosen = archives.some(({ path }) => path === main);
    const outcomes = isChosen ? undefined : await checkFolder(files, archives, top, check);
    return outcomes ? { outcomes, mains: [] } : checkArchives(archives, main, top, check);
  });
}

/** Checks a known layout, or a folder of classes with the jars beside it as its class path. Other files give `undefined`. */
function checkFolder(
  files: readonly GivenFile[],
  archives: readonly GivenFile[],
  top: TreePath,
  check: SourceCheck,
): Promise<Outcome[]> | undefined {
  const { app } = check.options;
  const layout = app === false ? undefined : recogniseInArchive(top);
  const folder = layout?.top ?? classFolderIn(files, top);
  if (folder === undefined) return undefined;
  const jars = layout ? [] : archives.filter(({ path }) => JAVA_ARCHIVE.test(path));
  const own = jars.length > 0 ? withMore(check, classPathOf(jars, top)) : check;
  return checkContents(folder.name || ".", own, async (place, _, contents) => {
    if (layout === undefined) await contents.takeClasses(folder, place);
    else if (!(await contents.takeLayout(folder, layout.packaging, place)))
      contents.outcomes.push(...(await checkEach(archives, top, check)));
  });
}

/** A folder with both classes and jars, such as a build's `target`, stands for its jars. */
function classFolderIn(files: readonly GivenFile[], top: TreePath): TreePath | undefined {
  const foldersWith = (name: RegExp): Set<string> =>
    new Set(
      files.filter(({ path }) => name.test(path)).map(({ path }) => path.replace(/(\/.*|^[^/]*)$/s, "")),
    );
  const [withClasses, withJars] = [foldersWith(/\.class$/), foldersWith(JAVA_ARCHIVE)];
  const [only, ...others] = withClasses;
  if (only === undefined || (others.length > 0 ? withJars.size > 0 : withJars.has(only))) return undefined;
  return others.length > 0 || only === "" ? top : TreePath.top(top.mount, `/${only}`);
}

async function checkArchives(
  archives: readonly GivenFile[],
  chosen: string | undefined,
  top: TreePath,
  check: SourceCheck,
): Promise<Together> {
  const { app, builtFrom } = check.options;
  const jars = new Map(
    archives.flatMap(({ path }) => plainJarAt(top.at(path)).map((jar) => [path, jar] as const)),
  );
  const others = archives.filter(({ path }) => !jars.has(path));
  const mains = likelyMains(jars);
  const isProgram = jars.size > 1 && !others.some(({ path }) => isApplicationAt(top.at(path)));
  const path = chosen !== undefined && jars.has(chosen) ? chosen : isProgram ? mains[0] : undefined;
  const main = app === false ? undefined : archives.find((file) => file.path === path);
  if (main === undefined) {
    const areMixed = app === true && archives.length > 1 && mains.length < archives.length;
    return {
      outcomes: await checkEach(archives, top, withMore(check, { app: areMixed ? undefined : app })),
      mains,
    };
  }
  const originals = builtFrom === undefined ? originalsAmong(main.path, jars) : [];
  const merged = archives.filter((file) => originals.includes(file.path));
  const libraries = archives.filter((file) => file !== main && jars.has(file.path) && !merged.includes(file));
  const program = withMore(check, { builtFrom: builtFrom ?? openOriginals(merged, top.mount.opener) });
  const outcomes = [
    ...(await checkProgram(main, jars.get(main.path) as JarModel, libraries, program, top.mount.opener)),
    ...(await checkEach(others, top, withMore(check, { app: undefined }))),
  ];
  return { outcomes, main: main.path, mains, ...(originals.length > 0 && { originals }) };
}

function withMore(check: SourceCheck, options: ValidateOptions): SourceCheck {
  return { ...check, options: { ...check.options, ...options } };
}

async function checkEach(files: readonly GivenFile[], top: TreePath, check: SourceCheck): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const [index, { path, source }] of files.entries()) {
    const onProgress: SourceCheck["onProgress"] = (progress) =>
      check.onProgress?.({
        ...progress,
        jarsRead: outcomes.length + progress.jarsRead,
        jars: outcomes.length + progress.jars + files.length - index - 1,
      });
    outcomes.push(
      ...(await checkSource(path, source, withMore({ ...check, onProgress }, { file: top.at(path) }))),
    );
  }
  return outcomes;
}

/** Files that were chosen one by one have lost their folders, so a `Class-Path` finds them by their names. */
function checkProgram(
  main: GivenFile,
  jar: JarModel,
  libraries: readonly GivenFile[],
  check: SourceCheck,
  opener: Opener,
): Promise<Outcome[]> {
  const byName = new Map(libraries.map(({ path }) => [lastName(path), path]));
  const links = classPathUrls(jar).flatMap((url) => {
    const path = byName.get(lastName(url));
    return path === undefined
      ? []
      : { name: resolvePath(`/${main.path}/..`, url).slice(1), link: `/${path}` };
  });
  const top = topOf([main, ...libraries], opener, links);
  const file = top.at(main.path);
  const paths = libraries.length > 0 ? classPathOf(libraries, top, file) : {};
  return checkSource(main.path, main.source, withMore(check, { ...paths, app: true, file }));
}
