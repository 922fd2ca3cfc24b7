import { dirname, relative } from "node:path";
import type { Config } from "./config.js";
import { findConfigs } from "./find.js";
import { toPosixPath } from "./jar-path.js";

/** A note when a configuration keeps the search from one further out, and does not say whether it means to. */
export function hiddenConfigNotes({ files: [own], hasExtends }: Config, cwd: string): string[] {
  const folder = dirname(own);
  const [outer] = hasExtends || dirname(folder) === folder ? [] : findConfigs(dirname(folder));
  if (outer === undefined) return [];
  const remedy = `"extends": "${toPosixPath(relative(folder, outer))}"`;
  return [
    `${relative(cwd, own)} hides ${relative(cwd, outer)}; add ${remedy} to inherit its settings, or "extends": false to do without them`,
  ];
}
