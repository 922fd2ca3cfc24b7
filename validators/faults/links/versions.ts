import { type Artifact, spellArtifact } from "../../model/artifacts.js";
import type { Entry } from "../../model/entry.js";
import { isPlainWord, whoPullsIn } from "../../model/libraries.js";
import { listed } from "../../wording.js";
import type { Analysis } from "../analysis.js";
import {
  artifactOf,
  builtAgainst,
  compareVersions,
  siblingsOf,
  versionOfSiblings,
} from "./versions/built-against.js";
import { lacksOf } from "./versions/trial.js";

export interface Advice {
  readonly fix: string;
  readonly cause: string;
  readonly needs?: string;
}

const TOGETHER = "use versions of the two that belong together";

/** What to do about a class whose library was built against another version of the library that holds `used`. The older one is blamed. */
export function disagreement(analysis: Analysis, caller: Entry, used: Entry): Advice {
  const [user, other] = [analysis.libraryAt(caller), analysis.libraryAt(used)];
  const present = artifactOf(analysis, used);
  const wanted = builtAgainst(analysis, caller, used);
  const order = compareVersions(present?.version ?? "", wanted?.version ?? "");
  const withTrial = (advice: string, version: Artifact): string => {
    const lacks = version.group === "" ? undefined : lacksOf(analysis, caller, used, version);
    if (lacks === undefined) return advice;
    return lacks.length === 0
      ? `${advice}; ${version.version} is in the local repository, and has all that ${user.name} uses of it`
      : `${advice}; but ${version.version} is in the local repository, and it lacks ${listed(lacks, 2)}, which ${user.name} uses`;
  };

  // Only their packages set the two apart, and those may well be of one project.
  const jar = analysis.jarOf(caller);
  if (jar === analysis.jarOf(used) && user.pattern === undefined && other.pattern === undefined) {
    const fix = `${user.name} was built against another version of ${other.name}: if they come from two libraries, ${TOGETHER}; if from one, use another build of it`;
    return { fix, cause: `version of ${other.name}` };
  }
  if (wanted === undefined || order === 0) {
    const aligned = present && versionOfSiblings(analysis, present);
    const advice = aligned
      ? withTrial(
          `the other modules of that project have version ${aligned.version}, so pin that one${pinLines(aligned)}`,
          aligned,
        )
      : TOGETHER;
    const fix = `${user.name} was built against another version of ${other.name}: ${advice}${whoPullsIn(other)}`;
    return { fix, cause: `version of ${other.name}` };
  }
  const needs = wanted.group === "" ? undefined : spellArtifact(wanted);
  const built = `${user.name} was built against ${wanted.name || "version"} ${wanted.version}`;
  const siblings = present ? siblingsOf(analysis, present) : [];
  const pins = pinLines(wanted);
  const lines = pins && siblings.length > 0 ? `${pins}, and likewise for ${listed(siblings, 3)}` : pins;
  if (isCallerOutdated(analysis, caller, used)) {
    const advice = withTrial(
      `use a newer version of ${user.name}, or go back to ${wanted.name || "version"} ${wanted.version}${lines}`,
      wanted,
    );
    return {
      needs,
      fix: `${built}, and ${other.name} is newer: ${advice}${whoPullsIn(user)}`,
      cause: `version of ${user.name}`,
    };
  }
  const pin = lines ? `pin ${wanted.version}${lines}` : `use at least version ${wanted.version}`;
  const advice =
    order < 0
      ? `, and ${other.name} is older: ${withTrial(pin, wanted)}`
      : `, and meets ${other.name}: ${TOGETHER}`;
  return { needs, fix: built + advice + whoPullsIn(other), cause: `version of ${other.name}` };
}

/** Whether the library of `used` has moved on from the version that the caller's was built against, so that the caller is blamed. */
export function isCallerOutdated(analysis: Analysis, caller: Entry, used: Entry): boolean {
  const [present, wanted] = [artifactOf(analysis, used), builtAgainst(analysis, caller, used)];
  return compareVersions(present?.version ?? "", wanted?.version ?? "") > 0 && !analysis.isOwn(caller);
}

/** What to paste into a build, or nothing where the coordinates are unknown or not safe to paste. */
export function pinLines(artifact: Artifact): string {
  const { group, name, version } = artifact;
  if (group === "" || !isPlainWord(spellArtifact(artifact))) return "";
  const maven = `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency>`;
  return ` with ${maven} in Maven's dependencyManagement (and wherever your pom gives it a version), or with implementation("${spellArtifact(artifact)}!!") in Gradle`;
}
