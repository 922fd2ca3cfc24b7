import { needsObject } from "../../classfile/code/reference.js";
import type { Entry } from "../../model/entry.js";
import { isExcludedOnPurpose, isPartOfLibrary } from "../../facts/frameworks/absent.js";
import { Code, type Node, Target } from "../../reach/nodes.js";
import { isStraight } from "../../reach/reach.js";
import { Stage } from "../../reach/sources/components/census.js";
import type { Analysis } from "../analysis.js";
import type { BrokenLink } from "./broken-link.js";
import { inOutdatedDependency, isDeclaredOptional, mayBeRequired, requiredFor } from "./dependencies.js";

/** Whether a package that a library uses, and that is nowhere, is more than an optional dependency. */
export function isNeeded(analysis: Analysis, link: BrokenLink): boolean {
  const { entry, faults, sites } = link;
  const { culprit } = faults[0];
  const onLoading = sites.filter(({ reference }) => reference.from === undefined);
  const branches = (): number => (isDeclaredOptional(analysis, entry, culprit) ? 0 : 1);
  return (
    isPartOfLibrary(culprit, entry.className) ||
    (requiredFor(analysis, entry, culprit) !== undefined && !isExcludedOnPurpose(culprit)) ||
    inOutdatedDependency(analysis, entry, culprit) !== undefined ||
    (onLoading.length > 0 && mayBeRequired(analysis, entry, culprit)) ||
    onLoading.some(({ way }) => way !== undefined || isChosen(analysis, entry, branches())) ||
    analysis.isInevitable(link)
  );
}

/**
 * Whether at most this many branches lie between the application's own code, or a container, and the loading of the class.
 * Deeper inside, libraries hold whole classes for their optional dependencies, and choose them by tests of data.
 */
function isChosen(analysis: Analysis, entry: Entry, branches: number): boolean {
  let nodes = new Set<Node | undefined>([analysis.exploration.graph.loaded.get(entry)]);
  for (let left = branches; left >= 0; left--) {
    const behindBranch = new Set<Node | undefined>();
    for (const node of nodes) {
      for (const way of node?.ways ?? []) {
        const { from, dependsOn } = way;
        if (from instanceof Stage ? from.isSure : from instanceof Code && analysis.isOwn(from.entry))
          return true;
        const isLoading = node instanceof Code && node.stage === "load";
        if (isLoading && from instanceof Target && needsObject(from)) continue;
        if (from instanceof Stage || dependsOn === "setting") continue;
        if (isStraight(way)) nodes.add(from);
        else if (way.site !== undefined && way.site.use !== "class") behindBranch.add(from);
      }
    }
    nodes = behindBranch;
  }
  return false;
}
