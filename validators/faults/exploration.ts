import { javaOf } from "../classfile/versions.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, oldestRelease } from "../model/jar.js";
import type { Promised } from "../model/javas.js";
import { BASE_RELEASE, EVERY_RELEASE } from "../model/releases.js";
import { serviceDeclarations } from "../model/services.js";
import { entryPoints } from "../modules/entry-points.js";
import { Defaults } from "../reach/defaults.js";
import { environmentOf } from "../reach/environment.js";
import { Evaluation } from "../reach/evaluation/evaluation.js";
import { Graph } from "../reach/graph.js";
import { JavaSets } from "../reach/java-sets.js";
import { JdkUses } from "../reach/jdk-uses.js";
import type { Loaders } from "../reach/loaders.js";
import { Reachability } from "../reach/reach.js";
import { Receivers } from "../reach/receivers.js";
import { components } from "../reach/sources/components.js";
import { Container } from "../reach/sources/components/container.js";
import { configurations } from "../reach/sources/configurations.js";
import { namedClasses } from "../reach/sources/named-classes.js";
import { ownCode } from "../reach/sources/own-code.js";
import { parameters } from "../reach/sources/parameters.js";
import { PublicApi } from "../reach/sources/public-api.js";
import { Reflection } from "../reach/sources/reflection.js";
import { registries } from "../reach/sources/registries.js";
import { Services } from "../reach/sources/services.js";
import { verify } from "../reach/verification.js";

/** A program's graph, with the sources of its roots. A library and an application differ only in those. */
export interface Exploration {
  readonly graph: Graph;
  readonly evaluation: Evaluation;
  readonly reachability: Reachability;
  readonly api?: PublicApi;
  readonly services?: Services;
  readonly receivers?: Receivers;
  readonly jdkUses?: JdkUses;
}

/** The graph of a library is empty until it is asked about a class. */
export function exploreLibrary(loaders: Loaders, jar: JarModel, { minJava, maxJava }: Promised): Exploration {
  const javas = new JavaSets(EVERY_RELEASE, loaders.main.jdk.newest, jar.releases);
  const graph = new Graph(loaders, javas, jar.derived(oldestRelease), new Set());
  const named = new Map([
    ...jar.derived(serviceDeclarations).map(({ provider }) => [provider, false] as const),
    ...jar.derived(entryPoints).map(({ name, kind }) => [name, kind !== "Bundle-Activator"] as const),
  ]);
  const api = new PublicApi(graph, jar, named);
  graph.sources.push(api);
  return { ...searchable(graph, (minJava ?? maxJava) !== undefined), api };
}

/** Without a promise, the Javas that count start with the one that the application's own classes need. */
export function exploreApplication(
  loaders: Loaders,
  own: ReadonlySet<Entry>,
  { minJava, maxJava = Infinity }: Promised,
): Exploration {
  const needed = (): number =>
    [...own, ...namedEntries(loaders)].reduce((most, entry) => Math.max(most, neededBy(entry)), 0);
  const from = Math.max(BASE_RELEASE, minJava ?? Math.min(needed(), maxJava));
  const releases = loaders.main.jars.jars.flatMap((jar) => jar.releases);
  const javas = new JavaSets({ from, until: Math.max(from, maxJava) + 1 }, loaders.main.jdk.newest, releases);
  const graph = new Graph(loaders, javas, from);
  const container = new Container(graph);
  const listeners = {
    services: new Services(graph),
    receivers: new Receivers(graph, own),
    jdkUses: new JdkUses(graph),
  };
  // The entry points come first, so that the calls in a finding start at one of them where they can.
  graph.sources.push(
    namedClasses(graph),
    new Reflection(graph, new Evaluation(environmentOf(loaders))),
    registries(container),
    configurations(container),
    components(container, own),
    ...Object.values(listeners),
    parameters(graph, own),
    ownCode(graph, own),
  );
  for (const source of graph.sources) source.start?.();
  graph.complete();
  verify(graph);
  graph.complete();
  return { ...searchable(graph, true, new Defaults(graph, own, container.scanned)), ...listeners };
}

/** A launcher that is packed with the application may need a newer Java than its own classes do. */
function namedEntries({ program, main }: Loaders): Entry[] {
  return program.named.flatMap(({ name }) => main.jars.find(name, BASE_RELEASE).entry ?? []);
}

function searchable(graph: Graph, isExact: boolean, defaults?: Defaults): Exploration {
  const evaluation = new Evaluation({
    ...environmentOf(graph.loaders),
    areIdle: defaults?.areIdle.bind(defaults),
  });
  return { graph, evaluation, reachability: new Reachability(graph, evaluation, isExact, defaults) };
}

/** The Java that a base class needs. It is 0 for a versioned class, which has a finding of its own if it is too new. */
export function neededBy(entry: Entry): number {
  const classFile = entry.release === undefined ? entry.loadableClass() : undefined;
  return classFile === undefined ? 0 : javaOf(classFile);
}
