import { DESCRIPTOR, type Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { flagObstacle } from "../model/multi-release-flag.js";
import { spellSpans } from "../model/releases.js";
import { plural } from "../wording.js";
import type { Problem } from "../model/problem.js";
import type { Rule } from "./rule.js";

const ADD_FLAG = "add Multi-Release: true to the main section of the manifest";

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
    yield {
      entry: jar.manifestEntry,
      message: `${cause}, so its ${plural(code.length, "versioned entry", "versioned entries")} (${code[0].name}${code.length > 1 ? ", ..." : ""}) cannot be loaded`,
      consequence: `${spellSpans({ from: code[0].release ?? 9, until: Infinity })} silently run the base classes, and miss those that the base lacks`,
      fix: remedy,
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
  };
}
