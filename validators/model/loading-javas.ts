import { type JarModel, oldestRelease } from "./jar.js";
import { extend, type Span } from "./releases.js";

/** Whether any of these Javas can load a class of the jar. A fault that only older Javas have does not matter to it. */
export function reachesJar(jar: JarModel, { until }: Span): boolean {
  return until === Infinity || until > jar.derived(oldestRelease);
}

/** The Javas that lie in any of the spans, ascending. */
export function united(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from))
    if (span.until > (joined.at(-1)?.until ?? 0)) extend(joined, span);
  return joined;
}
