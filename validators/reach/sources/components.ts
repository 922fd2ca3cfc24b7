import { isAbstract } from "../../classfile/class-model.js";
import { INSPECTED_TYPES, REGISTERING_METHODS, SELECTING_TYPES } from "../../facts/frameworks/containers.js";
import type { Entry } from "../../model/entry.js";
import type { Site, Target } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import type { Container } from "./components/container.js";
import { isComponent } from "./components/imports.js";
import { isClassLiteral, literalsOf, usesIn } from "./uses.js";

const REGISTERING_NAMES = new Set([...REGISTERING_METHODS.values()].flat());

/** The classes that code hands to a container, with all that their annotations lead to. */
export function components(container: Container, own: ReadonlySet<Entry>): RootSource {
  const { graph, roles, view } = container;
  const selectors = new Set<Entry>();
  const noteSelector = (entry: Entry): void => {
    const type = view.find(entry.className);
    if (SELECTING_TYPES.some((name) => type?.isSubtypeOf(name))) selectors.add(entry);
  };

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
    onTarget(target: Target) {
      const {
        reference: { use, member },
        type,
      } = target;
      if (type?.entry === undefined) return undefined;
      if (use === "new" && INSPECTED_TYPES.some((name) => type.isSubtypeOf(name)) && graph.canRun(type))
        container.callMethods(type, { from: target, javas: graph.javas.all, dependsOn: "data" });
      if (member === undefined || !REGISTERING_NAMES.has(member.name)) return undefined;
      return type.lineage().some(({ name }) => REGISTERING_METHODS.get(name)?.includes(member.name))
        ? register
        : undefined;
    },

    /** An application names its first component by a class literal, and a selector those that it imports. */
    onCode({ stage, entry }) {
      if (stage === "load") noteSelector(entry);
      if (!own.has(entry) && !selectors.has(entry)) return undefined;
      return (site, { type }) => {
        if (type?.entry && isClassLiteral(site) && isComponent(roles, type.entry))
          container.add(type.name, site);
      };
    },

    onRest: () => container.census.work(),
  };
}
