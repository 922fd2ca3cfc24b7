import { isAbstract } from "../../classfile/class-model.js";
import {
  INSPECTED_TYPES,
  REGISTERING_METHODS,
  REGISTRAR_TYPE,
  SELECTING_TYPES,
} from "../../facts/frameworks/containers.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import type { Entry } from "../../model/entry.js";
import type { Site, Target } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import type { Container } from "./components/container.js";
import { isComponent } from "./components/imports.js";
import { callsGiven, literalsOf, usesIn } from "./uses.js";

const REGISTERING_NAMES = new Set([...REGISTERING_METHODS.values()].flat());
const WATCHED = new Set([...INSPECTED_TYPES, ...REGISTERING_METHODS.keys()]);

function isWatched({ name, model }: LinkedClass): true | undefined {
  return WATCHED.has(name) || model.supertypes.some((above) => WATCHED.has(above)) || undefined;
}

/** The classes that code hands to a container, with all that their annotations lead to. */
export function components(container: Container, own: ReadonlySet<Entry>): RootSource {
  const { graph, roles, view } = container;
  const register = (site: Site): void => {
    const calls = usesIn(site.from.entry, site.from.method).filter(
      ({ member }) => member.key === site.site.member?.key,
    );
    for (const call of calls) {
      const type = view.find(literalsOf(call, "class")[0] ?? "");
      if (type?.entry && !isAbstract(type))
        container.add(type.name, { ...site, site: call, dependsOn: "data" });
    }
  };

  return {
    watches: (_, type) => type?.entry !== undefined && type.search(isWatched) === true,
    onTarget(target: Target) {
      const { use, member, type } = target;
      if (type?.entry === undefined) return undefined;
      if (use === "new" && INSPECTED_TYPES.some((name) => type.isSubtypeOf(name)) && graph.canRun(type))
        container.callMethods(type, { from: target, javas: graph.javas.all, dependsOn: "data" });
      if (member === undefined || !REGISTERING_NAMES.has(member.name)) return undefined;
      return type.lineage().some(({ name }) => REGISTERING_METHODS.get(name)?.includes(member.name))
        ? register
        : undefined;
    },

    /** An application names its first component by a class literal, and a selector or a registrar those that it adds. */
    onLiteral(site, { type }) {
      const { entry } = site.from;
      if (type?.entry === undefined || isAbstract(type)) return;
      const holder = view.find(entry.className);
      const isAdded = holder?.isSubtypeOf(REGISTRAR_TYPE)
        ? callsGiven(site).length > 0
        : (own.has(entry) || SELECTING_TYPES.some((name) => holder?.isSubtypeOf(name))) &&
          isComponent(roles, type.entry);
      if (isAdded) container.add(type.name, site);
    },
    onRest: () => container.census.work(),
  };
}
