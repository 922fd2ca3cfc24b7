import type { Reference } from "../../classfile/code/reference.js";
import { groupBy } from "../../collections.js";
import { checkReference } from "../../linking/check-reference.js";
import { isFault, isOfClass, type LinkFault } from "../../linking/link-fault.js";
import type { Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import { libraryOf } from "../../model/libraries.js";
import type { Problem } from "../../model/problem.js";
import { spellSpans } from "../../model/releases.js";
import { namesIn } from "../../modules/osgi.js";
import { Code } from "../../reach/nodes.js";
import { plural } from "../../wording.js";
import type { Analysis } from "../analysis.js";
import { neededBy } from "../exploration.js";
import { blameFor } from "./blame.js";
import { spellReason, spellReference } from "./spell.js";
import { Unresolved } from "./unresolved.js";
import { disagreement } from "./versions.js";

interface Break {
  readonly caller: Entry;
  readonly reference: Reference;
  readonly fault: LinkFault;
  readonly used: Entry;
}

/**
 * One warning for each pair of libraries with a broken link in code to which no way is found, since a framework may have one.
 * `reported` has the causes of the links that are reached.
 */
export function* unreachedBreaks(
  analysis: Analysis,
  reported: ReadonlySet<string | undefined>,
): Generator<Problem> {
  const { loaders, program } = analysis;
  const { span } = analysis.exploration.graph.javas;
  const unresolved = new Unresolved(analysis.exploration.graph, span.from);
  for (const jar of loaders.main.jars.jars) {
    if (program.own.includes(jar) || !mayUseOthers(analysis, jar)) continue;
    const suspects = unresolved.ownersIn(jar);
    const breaks = jar.files.flatMap((entry) => breaksIn(analysis, entry, suspects.get(entry), span.from));
    for (const [other, [{ caller, reference, fault, used }, ...more]] of groupBy(breaks, (one) =>
      analysis.jarOf(one.used),
    )) {
      const advice = disagreement(analysis, caller, used);
      if (reported.has(advice.cause)) continue;
      const [user, library] = [libraryOf(jar), libraryOf(other)];
      const others =
        more.length > 0
          ? ` (${plural(more.length, "more link between the two is", "more links between the two are")} broken)`
          : "";
      yield {
        severity: "warning",
        jar,
        // Which link is met first is an accident, so a baseline must not depend on it.
        subject: `uses ${library.pattern ?? library.name}`,
        message: `${user.name}: ${spellReference(caller, reference, isOfClass(fault))}, which ${spellReason(fault)} in ${library.name}${others}`,
        consequence: `${fault.throws} on ${spellSpans(span)} if that code runs, but no way to it is found`,
        javas: [span],
        throws: fault.throws,
        ...advice,
      };
    }
  }
}

/** A bundle lists the packages that it takes from others, which spares reading most libraries that stand alone. */
function mayUseOthers({ loaders }: Analysis, jar: JarModel): boolean {
  const imported = namesIn(jar, "Import-Package");
  if (imported.length === 0 || namesIn(jar, "Require-Bundle").length > 0) return true;
  return imported.some((name) =>
    loaders.main.jars.holdersOfPackage(name.replaceAll(".", "/")).some((other) => other !== jar),
  );
}

function breaksIn(
  analysis: Analysis,
  entry: Entry,
  suspects: ReadonlySet<string> | undefined,
  java: number,
): Break[] {
  if (suspects === undefined) return [];
  const { graph, reachability } = analysis.exploration;
  const linker = analysis.loaders.linkerOf(entry);
  const view = linker.view(java);
  const caller = view.find(entry.className);
  if (caller?.entry !== entry || neededBy(entry) > java) return [];
  return (entry.loadableClass()?.referencesByMethod() ?? []).flatMap((reference) => {
    // A class that lacks a supertype belongs to an optional part, unless that supertype is the broken link.
    if (!suspects.has(reference.owner) || (reference.from !== undefined && !graph.canRun(caller))) return [];
    const fault = checkReference(view, caller, reference);
    if (
      !isFault(fault) ||
      linker.jdkReferences.explains(reference, fault, java) ||
      analysis.loaders.maySupply(reference.owner)
    )
      return [];
    const method = reference.from && caller.model.member(reference.from);
    if (method ? graph.methodOf(entry, method) : graph.loaded.has(entry)) return [];
    const blame = blameFor(analysis, entry, reference, fault, java);
    if (blame.kind !== "other-library" && blame.kind !== "hidden-copy") return [];
    // The tests and handlers within the method still count.
    const from = new Code(method ? "run" : "load", entry, method).after([
      { root: "assumed", javas: graph.javas.all },
    ]);
    const way = { from, site: reference, javas: graph.javas.all };
    const { kind } = reachability.of([way], {
      javas: [{ from: java, until: java + 1 }],
      throws: fault.throws,
    });
    return kind === "reached" ? { caller: entry, reference, fault, used: blame.culprit } : [];
  });
}
