import { layerName } from "../model/releases.js";
import type { Rule } from "./rule.js";

export const identicalEntry: Rule = {
  id: "identical-entry",
  defaultSeverity: "warning",
  summary: "A versioned entry repeats the one that it overrides.",

  checkVersionedEntry({ entry, release, overridden }) {
    // Nothing under META-INF overrides anything, which is for versioned-meta-inf to say.
    if (overridden === undefined || entry.path.startsWith("META-INF/") || !entry.sameContent(overridden))
      return undefined;
    return [
      {
        message: `${entry.path} has the same bytes as its copy in ${layerName(overridden.release)}`,
        consequence: `the jar is larger, and Java ${release} gains nothing from the copy`,
        fix: `leave it out of ${layerName(release)}; if it should differ, check which sources are compiled for that release`,
      },
    ];
  },
};
