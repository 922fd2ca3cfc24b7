import { cached } from "../../../validators/collections.js";
import type { JarModel } from "../../../validators/model/jar.js";
import { listed } from "../../../validators/wording.js";
import { UnreadableJarError } from "../../common/errors.js";
import { isDamage } from "../../containers/run.js";
import type { TreePath } from "../files/tree-path.js";

/**
 * The jars and folders at `tops`, with those that their `Class-Path` headers lead to, each once. A JVM searches those right
 * after the jar that names them, and skips any that it cannot open.
 */
export function followClassPaths(
  tops: readonly TreePath[],
  note: (text: string) => void,
  isLeftOut: (file: TreePath) => boolean = () => false,
): JarModel[] {
  const jars = new Set<JarModel>();
  const skipped = new Map<JarModel, string[]>();
  const waiting = tops.toReversed();
  for (let top = waiting.pop(); top !== undefined; top = waiting.pop()) {
    const jar = top.classes();
    if (jars.size === jars.add(jar).size) continue;
    const file = top.outside;
    const named = classPathUrls(jar).flatMap((url) => {
      try {
        if (file === undefined) throw new UnreadableJarError("the files beside the jar are not known");
        const target = resolveUrl(url, file);
        return isLeftOut(target) ? [] : target.enter();
      } catch (error) {
        if (!isDamage(error)) throw error;
        cached(skipped, jar, () => []).push(`${url} (${error.message})`);
        return [];
      }
    });
    for (const next of named.reverse()) waiting.push(next);
  }
  for (const [{ fileName = "the jar" }, urls] of skipped)
    note(`a JVM skips ${listed(urls, 3)} in the Class-Path of ${fileName}`);
  return [...jars];
}

/** `tops` are what an element of a class path stands for. If that is a wildcard, their order is open. */
export function noteWildcard(tops: TreePath[], element: TreePath | undefined): TreePath[] {
  if (element?.name === "*") for (const top of tops) top.classes().wildcardFolder = element.path;
  return tops;
}

export function classPathUrls({ manifest }: JarModel): string[] {
  return (manifest?.header("Class-Path") ?? "").split(/[ \t\f]+/).filter((url) => url !== "");
}

/** A manifest is text from a jar, so it must not lead to another machine. */
function resolveUrl(url: string, jar: TreePath): TreePath {
  const path = decoded(url.replace(/^file:(\/\/(?=\/))?/i, "").replace(/#.*/, ""));
  if (path === undefined || /^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(path))
    throw new UnreadableJarError("it is not a local file");
  const target = jar
    .at(jar.node?.real ?? jar.path)
    .at("..")
    .at(path);
  if (target.name === "*") throw new UnreadableJarError("a manifest takes no wildcards");
  // Only a URL that ends in a slash is searched as a directory.
  if (target.isFolder && !/(\/|(^|\/)\.\.?)$/.test(path))
    throw new UnreadableJarError("it is a directory, and lacks its last slash");
  return target;
}

function decoded(url: string): string | undefined {
  try {
    return decodeURIComponent(url);
  } catch {
    return undefined;
  }
}
