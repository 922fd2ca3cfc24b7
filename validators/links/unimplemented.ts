import { Access, has } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { BASE_RELEASE, type Span } from "../model/releases.js";
import { methodsWithoutBody } from "./bodies.js";
import type { Resolved } from "./resolve.js";
import { varyingClasses } from "./variation.js";
import { acrossViews, type View } from "./view.js";

export interface Unimplemented extends Span {
  /** A class that can be instantiated. */
  readonly entry: Entry;
  readonly method: Resolved;
}

/** Methods of the jar that a class leaves without one body in some views, but not in all. */
export function* unimplementedMethods(jar: JarModel): Generator<Unimplemented> {
  for (const name of jar.derived(varyingClasses)) {
    for (const entry of jar.classCopies(name)) {
      const summary = entry.loadableSummary();
      if (summary === undefined || has(summary, Access.ABSTRACT | Access.INTERFACE)) continue;
      const gaps = (view: View): Resolved[] => methodsWithoutBody(view.link(entry));
      for (const { from, until, result } of acrossViews(jar, jar.classSpan(entry), gaps)) {
        for (const method of result) {
          if (entry.release !== undefined || !isGapEverywhere(jar, gaps, method))
            yield { entry, method, from, until };
        }
      }
    }
  }
}

function isGapEverywhere(jar: JarModel, gaps: (view: View) => Resolved[], { member }: Resolved): boolean {
  const views = [...acrossViews(jar, { from: BASE_RELEASE, until: Infinity }, gaps)];
  return views.every(({ result }) => result.some((gap) => gap.member.key === member.key));
}
