import { Access, has } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { EVERY_RELEASE, type Span } from "../model/releases.js";
import { type Gap, isAbstract, methodsWithoutBody } from "./bodies.js";
import { varyingClasses } from "./variation.js";
import { acrossViews, type View } from "./view.js";

export interface Unimplemented extends Span {
  /** A class that can be instantiated. */
  readonly entry: Entry;
  readonly method: Gap;
}

/** Methods that a class leaves without one body in some views, but not in all. */
export function* unimplementedMethods(jar: JarModel): Generator<Unimplemented> {
  for (const name of jar.derived(varyingClasses)) {
    for (const entry of jar.classCopies(name)) {
      const summary = entry.loadableSummary();
      if (summary === undefined || has(summary, Access.ABSTRACT | Access.INTERFACE)) continue;
      const gaps = (view: View): Gap[] => methodsWithoutBody(view.link(entry));
      for (const { from, until, result } of acrossViews(jar, jar.classSpan(entry), gaps)) {
        for (const method of result)
          if (isOurs(jar, entry, method, from)) yield { entry, method, from, until };
      }
    }
  }
}

/** A gap in every view is not caused by a layer, unless a versioned class leaves it in a method of the jar. */
function isOurs(jar: JarModel, entry: Entry, { owner, member }: Gap, release: number): boolean {
  const isJdks = owner.entry === undefined;
  if (entry.release !== undefined && !isJdks) return true;
  const isWhole = (view: View): boolean => {
    const type = entry.release === undefined ? view.link(entry) : view.find(entry.className);
    if (type === undefined || isAbstract(type)) return false;
    return methodsWithoutBody(type).every((gap) => gap.member.key !== member.key);
  };
  // The JDK is held still, because it adds abstract methods of its own.
  return [...acrossViews(jar, EVERY_RELEASE, isWhole, release)].some(({ result }) => result);
}
