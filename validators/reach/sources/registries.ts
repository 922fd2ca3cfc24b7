import { isMethod } from "../../classfile/class-model.js";
import { classOfType, typesIn } from "../../classfile/descriptors.js";
import { cached, groupBy } from "../../collections.js";
import { ANNOTATION_ROLES } from "../../facts/frameworks/annotations.js";
import { Node, type Target, type Way } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import type { Container } from "./components/container.js";
import { addMade } from "./made.js";
import { type RegisteredProvider, registeredProviders } from "./registered-providers.js";
import { callsGiven } from "./uses.js";

/** The providers in the registries of frameworks, once reached code hands on the class of their service. */
export function registries(container: Container): RootSource {
  const { graph } = container;
  const all = graph.loaders.main.jars.jars.flatMap((jar) => jar.derived(registeredProviders));
  // What is registered for an annotation counts where that annotation stands.
  const followed = all.filter(
    ({ service, registry }) => !ANNOTATION_ROLES.has(service) && !registry.lenient?.includes(service),
  );
  const byService = groupBy(followed, ({ service }) => service);
  const asked = new Map<Target, Node>();
  return {
    onLiteral(site, target) {
      const providers = byService.get(target.owner);
      if (providers === undefined) return;
      const from = cached(asked, target, () => new Node());
      for (const call of callsGiven(site)) {
        if (from.ways.length === 0)
          for (const provider of providers)
            addProvider(container, provider, { from, javas: graph.javas.all, dependsOn: "data" });
        graph.addWay(from, { ...site, site: call });
      }
    },
  };
}

function addProvider(
  container: Container,
  { service, provider, registry: { generated, needsSubtype } }: RegisteredProvider,
  way: Way,
): void {
  const { graph, view, roles, census, conditions } = container;
  if (needsSubtype && view.find(provider)?.isSubtypeOf(service) !== true) return;
  const make = (to: Way): void =>
    graph.forEachBinding(container.classMeantBy(provider), to, (type, bound) => addMade(graph, type, bound));
  if (generated === undefined) return make(way);
  const { folder = "", type: simpleName, method = "" } = generated.exec(provider)?.groups ?? {};
  const type = simpleName === undefined ? undefined : view.find(folder + simpleName);
  if (type === undefined) return;
  const factories = type.members.filter(
    (member) => isMethod(member) && member.name.toLowerCase() === method.toLowerCase(),
  );
  const product = factories[0]
    ? view.find(classOfType(typesIn(factories[0].descriptor).at(-1) ?? "") ?? "")
    : type;
  const packages = Array.from(
    folder.matchAll(/\//g),
    ({ index }) => `${folder.slice(0, index)}/package-info`,
  );
  const marked = [
    ...[...packages, type.name].flatMap((name) => roles.ofClass(view.fileOf(name))),
    ...factories.flatMap((member) => roles.ofMethod(type.entry, member)),
  ];
  // The framework drops a definition whose classes cannot be loaded.
  const javas = product ? conditions.whereLoadable(type.name) & conditions.whereLoadable(product.name) : 0;
  container.pass(marked, { ...way, javas }, "", (from) => {
    if (product) census.count(product, from);
    make({ from, javas });
  });
}
