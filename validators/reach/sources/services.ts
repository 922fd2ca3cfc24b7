import { Access, has, isConstructor, type Member } from "../../classfile/class-model.js";
import { cached, groupBy } from "../../collections.js";
import { JDK_SERVICES } from "../../facts/jdk-services.js";
import type { JarModel } from "../../model/jar.js";
import { type Program, visibleJars } from "../../model/program.js";
import { type ServiceDeclaration, serviceDeclarations } from "../../model/services.js";
import type { Graph } from "../graph.js";
import { Node, type Site, type Target, type Way } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import { addMade, isMaker } from "./made.js";
import { callsGiven } from "./uses.js";

const LOOKING_UP = groupBy(JDK_SERVICES, ({ owner }) => owner);

/** The providers of the services that reached code loads. */
export class Services implements RootSource {
  /** For each service that is loaded, the node of that. */
  readonly loaded = new Map<string, Node>();
  /** ServiceLoader wraps what a provider throws as it is made, but not what the loading of its class throws. */
  private readonly made = new Map<string, Node>();
  private readonly providers: ReadonlyMap<string, readonly ServiceDeclaration[]>;
  private readonly providerNames = new Set<string>();

  constructor(private readonly graph: Graph) {
    const { program } = graph.loaders;
    const heeded = visibleJars(program.loader).flatMap((jar) => heededDeclarations(program, jar));
    this.providers = groupBy(heeded, ({ service }) => service);
  }

  watches(name: string): boolean {
    return LOOKING_UP.has(name);
  }

  onTarget({ owner, member }: Target): ((site: Site) => void) | undefined {
    const ofJdk =
      member && LOOKING_UP.get(owner)?.find(({ methods }) => methods?.includes(member.name) ?? true);
    if (ofJdk === undefined) return undefined;
    const dependsOn = ofJdk.isLenient ? "setting" : "data";
    return (site) => ofJdk.services.forEach((service) => this.load(service, { ...site, dependsOn }));
  }

  onLiteral(site: Site, { owner, type }: Target): void {
    const { entry, method } = site.from;
    // Any call that is given the service's class may hand it on to ServiceLoader.
    if (this.providers.has(owner))
      for (const call of callsGiven(site)) this.load(owner, { ...site, site: call });
    // A provider that hands on a class literal as it is made, as Log4j's does, names the class that does the work.
    const isMaking = method !== undefined && isConstructor(method) && this.providerNames.has(entry.className);
    if (isMaking && type && callsGiven(site).some(({ member }) => isConstructor(member)))
      addMade(this.graph, type, site);
  }

  private load(service: string, way: Way): void {
    const { graph } = this;
    const providers = this.providers.get(service);
    if (providers === undefined) return;
    const isNew = !this.loaded.has(service);
    const [loading, making] = [this.loaded, this.made].map((nodes) =>
      cached(nodes, service, () => new Node()),
    ) as [Node, Node];
    graph.addWay(loading, way);
    graph.addWay(making, { ...way, wrapsIn: "ServiceConfigurationError" });
    for (const { provider } of isNew ? providers : []) {
      this.providerNames.add(provider);
      graph.forEachBinding(
        provider,
        { from: loading, javas: graph.javas.all, dependsOn: "data" },
        (type, found) => {
          // A provider that is no subtype, as that of JAXB, has static methods which make the service's objects.
          const isFactory = (method: Member): boolean =>
            has(method, Access.STATIC) &&
            method.descriptor.endsWith(`)L${service};`) &&
            !type.isSubtypeOf(service);
          if (graph.load(type, found))
            graph.addClass(
              type,
              { ...found, from: making },
              (method) => isMaker(method) || isFactory(method),
            );
        },
      );
    }
  }
}

/** A JVM heeds `provides` only on the module path, and there it passes over the service files beside a descriptor. */
export function heededDeclarations({ modules }: Program, jar: JarModel): ServiceDeclaration[] {
  const isExplicit = modules.includes(jar) && jar.activeDescriptors().length > 0;
  return jar.derived(serviceDeclarations).filter(({ inDescriptor }) => inDescriptor === isExplicit);
}
