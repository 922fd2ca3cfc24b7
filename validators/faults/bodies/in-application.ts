import { dotted } from "../../classfile/spelling.js";
import { groupBy } from "../../collections.js";
import { isLeftToPrograms } from "../../facts/jdk-services.js";
import { PARTIAL_SOURCES } from "../../facts/libraries.js";
import type { Gap } from "../../linking/bodies.js";
import type { Entry } from "../../model/entry.js";
import type { Way } from "../../reach/nodes.js";
import { severityOf } from "../../reach/reach.js";
import type { Analysis } from "../analysis.js";
import { termsOfGap } from "../links/spell.js";
import type { MissingBody } from "./missing-body.js";

interface FailedCall {
  readonly entry: Entry;
  readonly gap: Gap;
  readonly way: Way;
}

/** The calls in an application that select no usable method. A lambda that lacks a method fails as a class does. */
export function* bodiesOfApplication(analysis: Analysis): Generator<MissingBody> {
  const { graph, reachability } = analysis.exploration;
  const onClasses = graph.dispatch.failedCalls.flatMap(({ gap, way }) =>
    gap.type.entry ? { entry: gap.type.entry, gap, way } : [],
  );
  const onLambdas = graph.failures.flatMap(({ code, fault, span }) =>
    (fault.unimplemented ?? []).flatMap((gap) =>
      gap.type.lineage().flatMap((above) => {
        const from = graph.dispatch.callOn(above, gap.member);
        return from
          ? { entry: code.entry, gap, way: { from, receiver: code, javas: graph.javas.of(span) } }
          : [];
      }),
    ),
  );
  for (const calls of [onClasses, onLambdas]) {
    const inLambda = calls === onLambdas;
    for (const [entry, ofClass] of groupBy<FailedCall, Entry>(calls, (call) => call.entry)) {
      for (const same of groupBy(ofClass, ({ gap }) => gap.member.key).values()) {
        const [{ gap }] = same;
        const question = { javas: [graph.javas.span], throws: termsOfGap(gap).error };
        const ways = same.map(({ way }) => way);
        const reach = reachability.of(ways, question);
        if (severityOf(reach) === undefined) continue;
        const caller = reach.last && dotted(reach.last.className);
        const body = { entry, gap, inLambda, caller, reach };
        yield { ...body, doubt: doubtAbout(analysis, body, () => reachability.isInevitable(ways, question)) };
      }
    }
  }
}

function doubtAbout(
  analysis: Analysis,
  { entry, gap, inLambda, reach }: Omit<MissingBody, "doubt">,
  isInevitable: () => boolean,
): MissingBody["doubt"] {
  // A framework may take the application's own objects for any of their types.
  if (!inLambda && !analysis.isOwn(entry) && analysis.exploration.receivers?.mayMeet(gap) === false)
    return "never-receiver";
  if (PARTIAL_SOURCES.test(entry.readableClass()?.sourceOf()?.file ?? ""))
    return isInevitable() ? undefined : "left-out";
  const isOwnCall = reach.last !== undefined && analysis.isOwn(reach.last);
  return isLeftToPrograms(gap.owner.name) && !isOwnCall && !isInevitable() ? "for-newer-drivers" : undefined;
}
