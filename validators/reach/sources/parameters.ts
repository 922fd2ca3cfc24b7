import { isAbstract } from "../../classfile/class-model.js";
import { parameterClasses } from "../../classfile/descriptors.js";
import type { Entry } from "../../model/entry.js";
import type { Graph } from "../graph.js";
import type { Code } from "../nodes.js";
import type { RootSource } from "../root-source.js";
import { addMade, isMaker } from "./made.js";

/**
 * The objects that the application's own methods are given, and that no code is seen to make. Reflection must have made them, as
 * it does a framework's settings from a file.
 */
export function parameters(graph: Graph, own: ReadonlySet<Entry>): RootSource {
  const methods: Code[] = [];
  return {
    onCode(code) {
      if (code.method !== undefined && own.has(code.entry)) methods.push(code);
      return undefined;
    },
    onRest() {
      for (const from of methods.splice(0)) {
        const view = graph.loaders.linkerOf(from.entry).view(graph.javas.span.from, graph.jdkRelease);
        for (const name of parameterClasses(from.method?.descriptor ?? "")) {
          const type = name === undefined ? undefined : view.find(name);
          if (type?.entry === undefined || isAbstract(type) || graph.dispatch.instancesOf(type).length > 0)
            continue;
          if (graph.canRun(type) && type.members.some(isMaker))
            addMade(graph, type, { from, javas: graph.javas.all, dependsOn: "data" });
        }
      }
    },
  };
}
