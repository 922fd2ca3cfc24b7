import { DESCRIPTOR, type Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { flagObstacle } from "../model/multi-release-flag.js";
import type { Problem } from "../model/problem.js";
import { spellSpans } from "../model/releases.js";
import { foreignRemedy, isForeign } from "../modules/foreign.js";
import { listed, plural } from "../wording.js";
import type { Rule } from "./rule.js";

/** The cause of all findings that setting the flag mends. */
export const FLAG_CAUSE = "multi-release flag";
export const ADD_FLAG = "add Multi-Release: true to the main section of the manifest";

export const multiReleaseMissing: Rule = {
  id: "multi-release-missing",
  defaultSeverity: "error",
  summary: "There are versioned entries, but a JVM does not see Multi-Release: true.",

  *checkJar({ jar }) {
    const [first] = jar.versioned;
    // A manifest that cannot be read has a finding of its own, and may well hold the flag.
    const unreadable =
      jar.manifestEntry !== undefined && (jar.manifest === undefined || jar.manifest.fault !== undefined);
    const obstacle = first === undefined || unreadable ? undefined : flagObstacle(jar.manifest);
    if (first === undefined || obstacle === undefined) return;

    const { cause, remedy = ADD_FLAG } = obstacle;
    const code = jar.versioned.filter((entry) => !isMetadata(entry));
    if (code[0] === undefined) {
      yield metadataOnly(jar, first, cause, remedy);
      return;
    }
    const span = { from: releaseOf(code[0]), until: Infinity };
    const foreign = jar.versioned.filter((entry) => entry.path === DESCRIPTOR && isForeign(jar, entry));
    const deletion = `delete ${listed(foreign.map(({ name }) => name))}, or the flag would turn the jar into a bundled library's module; then `;
    yield {
      entry: jar.manifestEntry,
      message: `${cause}, so its ${plural(code.length, "versioned entry", "versioned entries")} (${code[0].name}${code.length > 1 ? ", ..." : ""}) cannot be loaded`,
      consequence: `${spellSpans(span)} silently run the base classes, and miss those that the base lacks`,
      fix: (foreign.length > 0 ? deletion : "") + remedy,
      javas: [span],
      cause: FLAG_CAUSE,
    };
  },
};

/** An OSGi framework reads the supplemental manifest by itself. */
function isMetadata({ path }: Entry): boolean {
  return path === DESCRIPTOR || path.startsWith("META-INF/") || path === "OSGI-INF/MANIFEST.MF";
}

function metadataOnly(jar: JarModel, first: Entry, cause: string, remedy: string): Problem {
  const descriptor = jar.descriptors().find(({ entry }) => entry.release !== undefined);
  const ignored = descriptor?.entry.name ?? first.name;
  return {
    severity: "warning",
    entry: jar.manifestEntry,
    message: `${cause}, so ${ignored}${descriptor ? ` (module ${descriptor.module.name})` : ""} is ignored`,
    consequence: descriptor
      ? "no code is affected, but the jar is not that module on the module path"
      : "no code is affected",
    fix: `delete ${ignored} if it is left over from a bundled library; if it is yours, ${remedy}`,
    javas: [{ from: releaseOf(first), until: Infinity }],
    cause: FLAG_CAUSE,
    ...(descriptor && foreignRemedy(jar, descriptor.entry)),
  };
}
