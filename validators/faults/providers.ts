import type { JarModel } from "../model/jar.js";
import type { Problem } from "../model/problem.js";
import { type ServiceDeclaration, serviceDeclarations } from "../model/services.js";
import { isOwnReader } from "../modules/own-readers.js";
import { heededDeclarations } from "../reach/sources/services.js";
import type { Analysis } from "./analysis.js";
import { ifReached } from "./weigh.js";

/** Anybody may load a service of a library. Of an application's providers, only those of the services that it loads count. */
export function declarationsThatCount(analysis: Analysis, jar: JarModel): readonly ServiceDeclaration[] {
  if (analysis.library !== undefined) return jar.derived(serviceDeclarations);
  const loaded = analysis.exploration.services?.loaded;
  return heededDeclarations(analysis.program, jar).filter(({ service }) => loaded?.has(service));
}

/** Whether an application hands the service to a library's own reader of service files, and never to ServiceLoader. */
export function bypassesServiceLoader(analysis: Analysis, service: string): boolean {
  if (analysis.library !== undefined) return false;
  const { graph, services } = analysis.exploration;
  const called = (services?.loaded.get(service)?.ways ?? []).flatMap(({ site }) => site?.owner ?? []);
  const isReader = (name: string): boolean => {
    const { entry } = analysis.loaders.main.jars.find(name, graph.javas.span.from);
    return entry !== undefined && isOwnReader(analysis.jarOf(entry), entry);
  };
  return !called.includes("java/util/ServiceLoader") && called.some(isReader);
}

/** The problems of a service's providers, as they stand for whoever loads that service. */
export function whenLoaded(analysis: Analysis, service: string, problems: Iterable<Problem>): Problem[] {
  return [...problems].flatMap((problem) => {
    const { throws, javas = [], condition } = problem;
    if (analysis.library !== undefined) return { ...problem, condition: condition ?? "caller" };
    const loading = analysis.exploration.services?.loaded.get(service);
    return ifReached({ ...problem, condition: undefined }, analysis.reachOfAny([loading], { javas, throws }));
  });
}
