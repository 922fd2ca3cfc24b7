import { isAbstract, isConstructor, isVirtual, type Member } from "../../classfile/class-model.js";
import { parameterClasses } from "../../classfile/descriptors.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import type { Entry } from "../../model/entry.js";
import type { Graph } from "../graph.js";
import type { Code } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import { addMade, isMaker } from "./made.js";

/**
 * The objects that a library gives to the application's overrides of its methods, and that no code is seen to construct.
 * Reflection must have made them, as it does a framework's settings from a file.
 */
export function parameters(graph: Graph, own: ReadonlySet<Entry>): RootSource {
  const methods: [Code, Member][] = [];
  const isUnmade = (type: LinkedClass): boolean =>
    !isAbstract(type) &&
    graph.canRun(type) &&
    type.members.some(isMaker) &&
    !type.members.some((member) => isConstructor(member) && graph.methodOf(type.entry, member));
  const follow = (from: Code, method: Member): void => {
    const { entry } = from;
    const view = graph.viewFrom(entry);
    const isOverridden = (above: LinkedClass): boolean =>
      above.entry !== undefined && !own.has(above.entry) && above.model.member(method) !== undefined;
    if (!view.find(entry.className)?.lineage().some(isOverridden)) return;
    for (const name of parameterClasses(method.descriptor)) {
      const type = name === undefined ? undefined : view.find(name);
      if (type?.entry && isUnmade(type))
        addMade(graph, type, { from, javas: graph.javas.all, dependsOn: "data" });
    }
  };
  return {
    onCode(code) {
      const { entry, method } = code;
      if (method !== undefined && own.has(entry) && isVirtual(method)) methods.push([code, method]);
      return undefined;
    },
    onRest() {
      for (const [code, method] of methods.splice(0)) follow(code, method);
    },
  };
}
