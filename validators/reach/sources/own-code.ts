import { Access, has, isAbstract, isMethod, type Member } from "../../classfile/class-model.js";
import type { Entry } from "../../model/entry.js";
import type { Graph } from "../graph.js";
import type { Root } from "../nodes.js";
import type { RootSource } from "../root-source.js";

/** The application's own methods to which no way is found. Without an entry point, they are all that we know to run. */
export function ownCode(graph: Graph, own: ReadonlySet<Entry>): RootSource {
  // A private method is mostly called by one of the others, and then it runs only as that one lets it.
  const rounds = [(method: Member): boolean => !has(method, Access.PRIVATE), isMethod];
  let root: Root | undefined;
  return {
    onRest() {
      root ??= graph.methodCount === 0 ? "entry-point" : "assumed";
      for (const count = graph.methodCount; rounds.length > 0 && graph.methodCount === count;)
        addOwn(graph, own, root, rounds.shift() ?? isMethod);
    },

    /** A framework may hand the application's code an object that no code is seen to make. */
    onCode: ({ entry }) =>
      own.has(entry)
        ? (site, { type }) => {
            if (type?.entry !== undefined && !isAbstract(type) && graph.canRun(type))
              graph.dispatch.instantiate(type, site);
          }
        : undefined,
  };
}

function addOwn(
  graph: Graph,
  own: ReadonlySet<Entry>,
  root: Root,
  isPicked: (method: Member) => boolean,
): void {
  for (const name of new Set(Array.from(own, ({ className }) => className))) {
    graph.forEachBinding(name, { root, javas: graph.javas.all }, (type, way) => {
      const { entry } = type;
      if (entry === undefined || !own.has(entry)) return;
      const isNew = (method: Member): boolean =>
        isMethod(method) && isPicked(method) && !graph.methodOf(entry, method);
      if (!graph.loaded.has(entry)) graph.addClass(type, way, isNew);
      else if (graph.canRun(type))
        for (const member of type.members.filter(isNew)) graph.run({ owner: type, member }, way);
    });
  }
}
