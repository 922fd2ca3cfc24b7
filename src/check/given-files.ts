// Opens files that lie on no disk, as path-files.ts opens those that the command's options name.
import type { JarModel } from "../../validators/model/jar.js";
import { causeOf, Refusal } from "../common/errors.js";
import { JAVA_ARCHIVE } from "../containers/place.js";
import { MemberTree } from "../packagings/files/member-tree.js";
import type { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import { lastName, looseFile } from "../packagings/files/tree.js";
import { followClassPaths } from "../packagings/launch/class-path.js";
import { readJavaHome } from "../packagings/launch/runtime.js";
import type { ByteSource } from "../zip/source.js";
import type { ValidateOptions } from "./validate.js";

export interface GivenFile {
  /** `a.jar`, or `shop/lib/a.jar` for a file of a folder. */
  readonly path: string;
  readonly source: ByteSource;
}

/** Of a folder, only the jars count. */
export function archivesAmong(files: readonly GivenFile[]): GivenFile[] {
  return files.filter(({ path }) => !path.includes("/") || JAVA_ARCHIVE.test(path));
}

export function openOriginals(files: readonly GivenFile[], opener: Opener): JarModel[] {
  const top = topOf(files, opener);
  const jars = archivesAmong(files);
  if (jars.length === 0 && files.length > 0)
    throw new Refusal("the folder of the original jars holds no jar");
  return jars.map(({ path }) => opened(top.at(path), "among the original jars").classes());
}

export function runtimeOptions(release: ByteSource, opener: Opener): ValidateOptions {
  const javaHome = readJavaHome(topOf([{ path: "release", source: release }], opener));
  if (javaHome === undefined)
    throw new Refusal(
      "cannot read the runtime: it has no JAVA_VERSION, as the file named release in a JDK or a jlink image has",
    );
  return { javaHome, minJava: javaHome.java, maxJava: javaHome.java };
}

export function classPathOf(files: readonly GivenFile[], top: TreePath, input?: TreePath): ValidateOptions {
  const pathNotes: string[] = [];
  const classPath = followClassPaths(
    files.map(({ path }) => opened(top.at(path), "on the class path")),
    (note) => pathNotes.push(note),
    ({ node }) => input !== undefined && node?.real === input.path,
  );
  return { classPath, pathNotes };
}

function opened(file: TreePath, where: string): TreePath {
  try {
    return file.enter();
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(`cannot read ${file.name} ${where}: ${causeOf(error)}`)
      : error;
  }
}

/** A report names each jar by its file, as for the options of the command. */
export function topOf(
  files: readonly GivenFile[],
  opener: Opener,
  links: { name: string; link: string }[] = [],
): TreePath {
  const members = files.map(({ path, source }) => ({ name: path, file: looseFile(source) }));
  return new TreePath({ tree: new MemberTree([...links, ...members]), opener, show: lastName });
}
