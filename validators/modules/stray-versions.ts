import { VERSIONS } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { clipped, listed } from "../wording.js";
import type { Refusal } from "./refusal.js";

const JAVA = 11;
const IN_NUMBERED_DIRECTORY = /^META-INF\/versions\/(\d+)\/(.+)$/s;

/**
 * To find a module's packages, Java 11 lists the name of every entry in a numbered directory and then looks each name up.
 * It crashes on one that it does not find: one under META-INF, which is never versioned, or in a directory such as `8`.
 */
export function* unfoundEntries(jar: JarModel, throws: string): Generator<Refusal> {
  if (!jar.multiRelease) return;
  const suspects = jar.records.flatMap((entry) => {
    if (!entry.isStray && !(entry.release !== undefined && entry.path.startsWith("META-INF/"))) return [];
    const [, release, path] = IN_NUMBERED_DIRECTORY.exec(entry.name) ?? [];
    return path !== undefined && Number(release) <= JAVA ? { entry, path } : [];
  });
  if (suspects.length === 0) return;
  const names = new Set(jar.records.map(({ name }) => name));
  const placesOf = (path: string): string[] =>
    path.startsWith("META-INF/")
      ? [path]
      : [path, ...[9, 10, JAVA].map((release) => `${VERSIONS}${release}/${path}`)];
  const unfound = suspects.filter(
    ({ path }) => !placesOf(path).some((name) => names.has(name) || names.has(`${name}/`)),
  );
  const [first] = unfound;
  if (first === undefined) return;
  const entries = listed(unfound.map(({ entry }) => clipped(entry.name)));
  yield {
    entry: first.entry,
    subject: "unfound",
    message: `Java ${JAVA} fails to list the module's packages, because it lists ${entries} and then cannot find that name`,
    fix: `delete ${entries}, or move ${unfound.length === 1 ? "it" : "them"} to the base`,
    span: { from: JAVA, until: JAVA + 1 },
    throws,
  };
}
