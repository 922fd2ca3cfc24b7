import { packageOf } from "../classfile/class-model.js";
import { cached } from "../collections.js";
import type { JarModel } from "../model/jar.js";
import { extend, type Span } from "../model/releases.js";
import { serviceFiles } from "../model/services.js";
import { eachJava, exportsTo, moduleHolding, readsOf } from "./other-modules.js";
import { servicePackageSince } from "./jdk-clauses.js";
import { claimedPackages, folders, hasPackage } from "./packages.js";
import type { ExplicitModule } from "./spans.js";

// What a module cannot see for want of a `requires`. Nothing can be told on a Java where it requires an unknown module.

/**
 * The JDK's packages that the module may be unable to see. Code is compiled for the Java of its layer, so it suffices to ask
 * those Javas, and the last one for a package that moves to another module.
 */
export function unreadPackages(jar: JarModel, { module, span }: ExplicitModule): Set<string> {
  const packages = new Set<string>();
  const javas = eachJava(jar, span);
  for (const [index, { java }] of javas.entries()) {
    if (index > 0 && index < javas.length - 1 && !jar.releases.includes(java)) continue;
    const { names, isComplete } = readsOf(jar, module, java);
    for (const other of isComplete ? jar.platform.jdkApi().modulesAt(java) : []) {
      if (names.has(other.name) || other.name === module.name) continue;
      for (const name of other.exports.keys()) if (!jar.derived(folders).has(name)) packages.add(name);
    }
  }
  return packages;
}

/** The modules that would export the package to this one if they were read, each with its Javas. */
export function unreadHolders(
  jar: JarModel,
  { module, span }: ExplicitModule,
  name: string,
): Map<string, Span[]> {
  const holders = new Map<string, Span[]>();
  for (const one of eachJava(jar, span)) {
    const other = jar.platform.jdkApi().moduleOfPackage(name, one.java);
    if (other === undefined || !exportsTo(other, name, module.name)) continue;
    const { names, isComplete } = readsOf(jar, module, one.java);
    if (isComplete && !names.has(other.name))
      extend(
        cached(holders, other.name, () => []),
        one,
      );
  }
  return holders;
}

/** From this Java on, the services of a module are not checked while one of its optional modules is absent. */
const ALLOWS_OPTIONAL_SERVICES = 25;

interface UnreadService {
  readonly service: string;
  /** The module that would export it, if we know one. */
  readonly holder: string | undefined;
  readonly spans: Span[];
}

/** Those of the services whose package is neither the module's own, nor exported to it by a module that it reads. */
export function unreadServices(
  jar: JarModel,
  { module, span }: ExplicitModule,
  services: readonly string[],
): UnreadService[] {
  const claimed = claimedPackages(module);
  const isOwn = (name: string, java: number): boolean =>
    claimed.has(name) || hasPackage(jar, module, name, java);
  const unread = new Map<string, UnreadService>();
  const outer = services.filter(
    (service) => packageOf(service) !== "" && !isOwn(packageOf(service), span.from),
  );
  for (const one of outer.length === 0 ? [] : eachJava(jar, span)) {
    const { java } = one;
    const { names, isComplete } = readsOf(jar, module, java);
    // An optional module may bring a service of its own, but without it the module must still resolve the JDK's services.
    const requires = module.requires.filter((required) => !required.static);
    const isCompleteForJdk = readsOf(jar, { ...module, requires }, java).isComplete;
    for (const service of isCompleteForJdk ? outer : []) {
      const name = packageOf(service);
      const other = moduleHolding(jar, name, java);
      const holder = other && exportsTo(other, name, module.name) ? other.name : undefined;
      if (!isComplete && (holder === undefined || java >= ALLOWS_OPTIONAL_SERVICES)) continue;
      if (isOwn(name, java) || (holder !== undefined && names.has(holder))) continue;
      // A package that only a later Java has is reported with the JDK's other API.
      if (holder === undefined && (servicePackageSince(jar, service) ?? 0) > java) continue;
      extend(cached(unread, service, () => ({ service, holder, spans: [] })).spans, one);
    }
  }
  return [...unread.values()];
}

/** The services that only service files name, and that the module could not provide because it does not see them. */
export function classPathServices(jar: JarModel, explicit: ExplicitModule): Set<string> {
  const provided = new Set(explicit.module.provides.map(({ service }) => service));
  const services = jar.derived(serviceFiles).flatMap(({ service }) => (provided.has(service) ? [] : service));
  return new Set(unreadServices(jar, explicit, services).map(({ service }) => service));
}
