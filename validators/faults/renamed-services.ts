import { isAbstract } from "../classfile/class-model.js";
import { NameFilter } from "../classfile/name-filter.js";
import { dotted, simpleName } from "../classfile/spelling.js";
import { groupBy } from "../collections.js";
import { REQUIRED_SERVICES, SERVICE_DEMANDS } from "../facts/libraries.js";
import { classesMentioning } from "../linking/mentioning.js";
import { libraryOf, whoPullsIn } from "../model/libraries.js";
import type { Problem } from "../model/problem.js";
import { visibleJars } from "../model/program.js";
import { spellSpans } from "../model/releases.js";
import { serviceDeclarations } from "../model/services.js";
import { type Reach, severityOf } from "../reach/reach.js";
import type { Analysis } from "./analysis.js";
import { mayBeAnnotated } from "./annotated.js";
import { classesWith } from "./calls.js";
import { EXCUSES } from "./weigh.js";

const RENAMED = /^(jakarta|javax)\/(.*)$/s;

/** The services that an application loads under their jakarta name, with providers only for the javax one, or the reverse. */
export function* providersOfOtherName(analysis: Analysis): Generator<Problem> {
  if (analysis.library !== undefined) return;
  const declared = groupBy(
    visibleJars(analysis.program.loader).flatMap((jar) =>
      jar.derived(serviceDeclarations).map((declaration) => ({ ...declaration, jar })),
    ),
    ({ service }) => service,
  );
  for (const [offered, [{ jar, entry, provider }]] of declared) {
    const [, prefix, rest = ""] = RENAMED.exec(offered) ?? [];
    const wantedPrefix = prefix === "javax" ? "jakarta" : "javax";
    const wanted = `${wantedPrefix}/${rest}`;
    if (prefix === undefined || declared.has(wanted) || !isUnimplemented(analysis, wanted)) continue;
    const failure = REQUIRED_SERVICES.get(rest);
    const thrown = failure?.includes("/") ? `${wantedPrefix}/${failure}` : failure;
    const reach = demandFor(analysis, wantedPrefix, rest) ?? loadingOf(analysis, wanted, thrown);
    if (reach === undefined) continue;
    const library = libraryOf(jar, entry);
    const effect = thrown === undefined ? "the provider is not found" : simpleName(thrown);
    yield {
      severity: thrown === undefined ? "warning" : severityOf(reach),
      jar,
      entry,
      subject: wanted,
      message: `${library.name} provides ${dotted(offered)} with ${dotted(provider)}, but the application loads ${dotted(wanted)}, which has no provider`,
      consequence: `${effect} on ${spellSpans(...reach.javas)}${EXCUSES[reach.kind]}`,
      fix: `use a version of ${library.name} that is built for the ${wantedPrefix} names${whoPullsIn(library)}`,
      javas: reach.javas,
      throws: thrown && simpleName(thrown),
      via: reach.via,
      cause: `${library.name} lacks ${wantedPrefix}`,
    };
  }
}

/** These APIs also find a provider by a property or by a default name, so any class of that type may be one. */
export function isUnimplemented(
  { loaders, exploration }: Analysis,
  service: string,
  java = exploration.graph.javas.span.from,
): boolean {
  const view = loaders.main.view(java);
  if (view.find(service)?.entry === undefined || loaders.maySupply(service)) return false;
  const subtypes = new Set([service]);
  for (const name of subtypes) {
    const names = new NameFilter({ classes: [name] });
    for (const entry of loaders.main.jars.jars.flatMap((jar) => classesMentioning(jar, names))) {
      const classFile = entry.loadableClass();
      if (!classFile?.supertypes.includes(name)) continue;
      if (!isAbstract(classFile) && classFile.enclosing === undefined) return false;
      subtypes.add(entry.className);
    }
  }
  return true;
}

/** The way to a class of the application for which a framework loads the service. */
function demandFor(analysis: Analysis, prefix: string, service: string): Reach | undefined {
  const { loaded, javas } = analysis.exploration.graph;
  const view = analysis.loaders.main.view(javas.span.from);
  const demands = SERVICE_DEMANDS.filter(
    (demand) =>
      demand.service === service &&
      view.find(demand.loader)?.model.supertypes.some((name) => name.startsWith(`${prefix}/`)),
  );
  return demands
    .flatMap(({ annotations }) =>
      [...loaded.keys()].filter((entry) => {
        const classFile = analysis.isOwn(entry) ? entry.readableClass() : undefined;
        return classFile && annotations.every((name) => mayBeAnnotated(classFile, name));
      }),
    )
    .map((entry) => analysis.reachOfClass(entry, { javas: [javas.span], root: "entry-point" }))
    .find(({ kind }) => kind === "reached");
}

/** The way to a class literal of the service, with which its API asks for the providers. */
function loadingOf(analysis: Analysis, service: string, throws = ""): Reach | undefined {
  const javas = [analysis.exploration.graph.javas.span];
  const reaches = classesWith(analysis, new NameFilter({ classes: [service] })).map((entry) => {
    const sites = (entry.readableClass()?.constantCalls() ?? [])
      .filter(({ literals }) => literals.some((one) => one?.kind === "class" && one.value === service))
      .flatMap(({ from }) => (from && entry.readableClass()?.referencesIn(from)) ?? [])
      .filter(({ use, owner }) => use === "class" && owner === service)
      .map((reference) => ({ reference }));
    return analysis.reachOf({ entry, sites, throws, javas });
  });
  return reaches.find(({ kind }) => kind === "reached") ?? reaches.find(({ kind }) => kind === "uncertain");
}
