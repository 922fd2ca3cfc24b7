import { dotted, spellMember } from "../classfile/spelling.js";
import { groupBy } from "../collections.js";
import { BARE_APIS } from "../jdk/implementations.js";
import { namesJavaIn } from "../model/javas.js";
import type { Problem } from "../model/problem.js";
import type { Analysis } from "./analysis.js";
import { callsOf } from "./calls.js";
import { weighChange } from "./jdk/weigh-change.js";
import { isUnimplemented } from "./renamed-services.js";
import { inWhose } from "./weigh.js";

/**
 * The calls that need an implementation of an API such as JAXB, in an application that has the API alone. Only its own code
 * counts, because libraries have such calls for the users who bring one.
 */
export function* callsOfBareApis(analysis: Analysis): Generator<Problem> {
  if (analysis.library !== undefined) return;
  const { span } = analysis.exploration.graph.javas;
  for (const { base, factories, throws, implementation, since } of BARE_APIS) {
    const from = Math.max(since, span.from);
    if (from >= span.until || analysis.loaders.main.jars.holdersOf(base).length === 0) continue;
    const calls = callsOf(analysis, factories, (entry) => analysis.isOwn(entry));
    if (calls.length === 0 || !isUnimplemented(analysis, base, from)) continue;
    for (const [entry, sites] of groupBy(calls, (call) => call.entry)) {
      const fault = { entry, sites, throws, javas: [{ from, until: span.until }] };
      const weighed = weighChange(analysis, fault, {
        isNamed: (javas) => since <= span.from || namesJavaIn(javas, analysis.promised),
      });
      if (weighed === undefined) continue;
      const { owner, member = sites[0].reference.member } = weighed.place;
      const message = `${dotted(entry.className)} calls ${spellMember(owner, member, true)}, but no jar implements ${dotted(base)}`;
      yield {
        ...weighed,
        subject: base,
        message: inWhose(analysis, entry, message),
        fix: addImplementation(implementation),
        cause: implementation,
      };
    }
  }
}

export function addImplementation(implementation: string): string {
  return `add ${implementation} to the application's runtime dependencies`;
}
