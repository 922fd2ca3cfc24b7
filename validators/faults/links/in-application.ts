import { groupBy } from "../../collections.js";
import { checkReference } from "../../linking/check-reference.js";
import { isFault, subjectOf } from "../../linking/link-fault.js";
import { united } from "../../model/loading-javas.js";
import type { Failure } from "../../reach/sites.js";
import type { Analysis } from "../analysis.js";
import { neededBy } from "../exploration.js";
import type { BrokenLink } from "./broken-link.js";

/** The graph's failures on the Javas that can load their class. A class that is too new has one finding for that. */
export function loadableFailures({ exploration: { graph } }: Analysis): Failure[] {
  return graph.failures.flatMap((failure) => {
    const span = {
      from: Math.max(failure.span.from, neededBy(failure.code.entry)),
      until: failure.span.until,
    };
    return span.from < span.until ? { ...failure, span } : [];
  });
}

/** The references in an application's graph that do not link, but for those which only the JDK's changes break. */
export function* linksOfApplication(analysis: Analysis): Generator<BrokenLink> {
  const failures = loadableFailures(analysis).filter(
    (failure) => isOfJars(analysis, failure) && !mayImplement(analysis, failure),
  );
  for (const [entry, ofClass] of groupBy(failures, ({ code }) => code.entry)) {
    for (const [subject, same] of groupBy(ofClass, ({ reference, fault }) => subjectOf(reference, fault))) {
      const [{ fault }] = same;
      yield {
        entry,
        subject,
        sites: same.map(({ code, reference, way }) => ({
          reference,
          way,
          inVerifier: code.stage === "initialize",
        })),
        throws: fault.throws,
        faults: [fault],
        javas: united(same.map(({ span }) => span)),
      };
    }
  }
}

/** Generated code passes a value as an interface without a cast. That works if the object is of a subclass which implements it. */
function mayImplement(
  { loaders, exploration: { graph } }: Analysis,
  { code, reference, fault, span }: Failure,
): boolean {
  if (fault.kind !== "no-implementer" || reference.inLambda) return false;
  const type = loaders.linkerOf(code.entry).view(span.from, graph.jdkRelease).find(reference.owner);
  return (
    type !== undefined &&
    graph.dispatch.instancesOf(type).some((object) => object.type.isSubtypeOf(reference.to ?? ""))
  );
}

/** The graph holds the JDK at its first Java, so a failure that starts later is checked again with the JDK of that Java. */
function isOfJars({ loaders, exploration }: Analysis, { code, reference, fault, span }: Failure): boolean {
  const linker = loaders.linkerOf(code.entry);
  if (linker.jdkReferences.explains(reference, fault, span.from)) return false;
  if (span.from === exploration.graph.jdkRelease) return true;
  const view = linker.view(span.from);
  const caller = view.link(code.entry);
  return isFault(caller && checkReference(view, caller, reference));
}
