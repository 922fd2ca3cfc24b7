import { mismatchedGeneratedCode } from "../faults/links/generated-code.js";
import { dotted } from "../classfile/spelling.js";
import { groupBy } from "../collections.js";
import type { Analysis } from "../faults/analysis.js";
import { bodiesOfApplication } from "../faults/bodies/in-application.js";
import { bodiesOfLibrary } from "../faults/bodies/in-library.js";
import { describeMissingBody, type MissingBody } from "../faults/bodies/missing-body.js";
import { unimplementedMethods } from "../faults/bodies/unimplemented.js";
import { LaterJdks } from "../faults/jdk/later-jdks.js";
import { unreachedBreaks } from "../faults/links/between-libraries.js";
import type { BrokenLink } from "../faults/links/broken-link.js";
import { linksOfApplication } from "../faults/links/in-application.js";
import { linksOfLibrary } from "../faults/links/in-library.js";
import { judgeLink, type Optional } from "../faults/links/judge.js";
import { describeDisowned, disownedClasses } from "../faults/links/nesting.js";
import { tooNewTargets } from "../faults/links/too-new-targets.js";
import { optionalClasses, unpackedClasses } from "../faults/links/unpacked.js";
import { barred } from "../faults/module-path.js";
import type { JarModel } from "../model/jar.js";
import { libraryOf, noteOnOptional } from "../model/libraries.js";
import type { Note, Problem } from "../model/problem.js";
import type { Rule } from "./rule.js";

export const brokenLink: Rule = {
  id: "broken-link",
  defaultSeverity: "error",
  summary: "On some Java, a class of the jar cannot link to another.",
  scope: "library",

  *checkProgram({ analysis }) {
    const { library } = analysis;
    const all = [...(library ? linksOfLibrary(analysis, library) : linksOfApplication(analysis))];
    const links = all.filter(({ faults }) => faults[0].unimplemented === undefined);
    const optional: Optional[] = [];
    const problems: Problem[] = [];
    for (const link of links) {
      const judged = judgeLink(analysis, link);
      if (judged !== undefined && "missing" in judged) optional.push(judged);
      else if (judged !== undefined) problems.push(judged);
    }
    for (const [name, uses] of groupBy(optional, ({ user }) => analysis.libraryAt(user).name))
      yield noteOnOptional(
        name,
        uses.map(({ missing }) => missing),
      );
    for (const body of library ? missingBodies(analysis, library, all) : bodiesOfApplication(analysis))
      problems.push(describeMissingBody(analysis, body));
    yield* problems;
    yield* mismatchedGeneratedCode(analysis);
    yield* new LaterJdks(analysis).problems();
    yield* barred(analysis, "unexported");
    if (library !== undefined) yield* packingFaults(analysis, library, links);
    else yield* unreachedBreaks(analysis, new Set(problems.map(({ cause }) => cause)));
  },
};

function* missingBodies(
  analysis: Analysis,
  jar: JarModel,
  links: readonly BrokenLink[],
): Generator<MissingBody> {
  for (const { entry, faults, javas } of links)
    for (const method of faults[0].unimplemented ?? [])
      for (const span of javas) yield* bodiesOfLibrary(analysis, jar, { ...span, entry, method }, true);
  for (const found of unimplementedMethods(jar)) yield* bodiesOfLibrary(analysis, jar, found, false);
}

/** What only the author of a library can see to: classes that were compiled apart, for a newer Java, or not packed. */
function* packingFaults(
  analysis: Analysis,
  jar: JarModel,
  links: readonly BrokenLink[],
): Generator<Problem | Note> {
  const reported = new Set(links.map(({ entry }) => entry));
  for (const disowned of disownedClasses(jar))
    if (!reported.has(disowned.nested)) yield* describeDisowned(analysis, jar, disowned);
  yield* tooNewTargets(analysis, jar);
  if (jar.dependencies !== undefined) {
    const optional = optionalClasses(jar);
    if (optional.size > 0) yield noteOnOptional(libraryOf(jar).name, optional);
    return;
  }
  for (const [missing, caller] of unpackedClasses(jar)) {
    yield {
      note: `${caller.name} uses ${dotted(missing)}, which is in a package of this jar but in no layer: pack it, unless another jar brings it`,
    };
  }
}
