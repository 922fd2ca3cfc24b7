import { basename } from "node:path";
import type { CheckSettings } from "../../check/settings.js";
import { versionlessName } from "../../config/versionless.js";
import { findPublication } from "../../prepublish/index.js";
import { type Batch, expandPaths } from "./inputs.js";
import { remark } from "./output.js";

/** Finds the jars that a project will publish, says so, and gives each the promises that are about it. */
export function publishedBatches(folder: string, recursive: boolean, settings: CheckSettings): Batch[] {
  const { jars, testJars, account, lack } = findPublication(folder, recursive);
  account.forEach(remark);
  if (lack !== undefined) return [{ inputs: [{ path: folder, reason: lack }], settings }];
  const { previous, layers, limits } = settings;
  const successors = successorsOf(previous, jars);
  const others = jars.filter((jar) => !successors.includes(jar));
  return [
    { inputs: expandPaths(successors), settings },
    { inputs: expandPaths(others), settings: { ...settings, previous: undefined } },
    { inputs: expandPaths(testJars), settings: { layers, limits } },
  ];
}

/** The jars with the previous jar's name. When its name tells nothing, as `last.jar` does, that is all of them. */
function successorsOf(previous: CheckSettings["previous"], jars: readonly string[]): readonly string[] {
  if (typeof previous !== "string") return jars;
  const name = versionlessName(basename(previous));
  const namesakes = jars.filter((jar) => versionlessName(basename(jar)) === name);
  return namesakes.length > 0 ? namesakes : jars;
}
