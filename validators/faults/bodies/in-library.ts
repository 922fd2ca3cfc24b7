import { dotted } from "../../classfile/spelling.js";
import type { JarModel } from "../../model/jar.js";
import type { Span } from "../../model/releases.js";
import type { Analysis } from "../analysis.js";
import { termsOfGap } from "../links/spell.js";
import { isLoadedOn } from "./callers.js";
import type { MissingBody } from "./missing-body.js";
import { callerOfGap, type Unimplemented } from "./unimplemented.js";

/** The first call of the method may come with a later release than the gap, which then has two parts. */
export function bodiesOfLibrary(
  analysis: Analysis,
  jar: JarModel,
  found: Unimplemented,
  inLambda: boolean,
): MissingBody[] {
  const { entry, method: gap, from: start, until: end } = found;
  const ofClass = analysis.reachOfClass(entry, {
    javas: [{ from: start, until: end }],
    throws: termsOfGap(gap).error,
  });
  const [span = found] = ofClass.javas;
  const declarer = gap.owner.entry;

  const partOn = (javas: Span): MissingBody => {
    const caller = callerOfGap(analysis, jar, gap, javas.from);
    const isOwnCaller = caller !== undefined && jar.holds(caller);
    const kind = isOwnCaller && !isLoadedOn(analysis, caller, javas.from) ? "unreached" : ofClass.kind;
    const isNeverReceiver =
      isOwnCaller && !inLambda && declarer !== undefined && !hasInstances(analysis, found, javas);
    return {
      entry,
      gap,
      inLambda,
      caller: caller && dotted(caller.className),
      reach: { kind, javas: [javas] },
      doubt: isNeverReceiver ? "never-receiver" : undefined,
    };
  };
  const isCalled = ({ caller, reach }: MissingBody): boolean =>
    caller !== undefined && reach.kind === "reached";
  // What a versioned class drops of its own shows as a change of its API.
  const isTold = ({ caller }: MissingBody): boolean =>
    caller !== undefined || (declarer === undefined ? entry.release === undefined : !jar.holds(declarer));

  const whole = partOn(span);
  const starts = ofClass.kind !== "reached" || isCalled(whole) ? [] : jar.releases;
  for (const from of starts.filter((release) => span.from < release && release < span.until)) {
    const later = partOn({ from, until: span.until });
    if (isCalled(later)) return [partOn({ from: span.from, until: from }), later].filter(isTold);
  }
  return [whole].filter(isTold);
}

/** Without an object of the class or of a subclass, the call that would fail is made only on other classes. */
function hasInstances(analysis: Analysis, { entry }: Unimplemented, javas: Span): boolean {
  const { graph, api } = analysis.exploration;
  if (api?.isRoot(entry, javas.from)) return true;
  const type = analysis.loaders.main.view(javas.from, graph.jdkRelease).find(entry.className);
  const instances = type === undefined ? [] : graph.dispatch.instancesOf(type);
  return analysis.reachOfAny(instances, { javas: [javas] }).kind !== "unreached";
}
