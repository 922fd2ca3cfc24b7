import { Access, has, type Member } from "../../classfile/class-model.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import type { Graph } from "../graph.js";
import type { Way } from "../nodes.js";

export const NOT_FOUND = "ClassNotFoundException";
export const WRAPPED = "InvocationTargetException";

/** Calls `visit` for the class that code asks a loader for. Where there is none, the loader throws a checked exception. */
export function forEachNamed(
  graph: Graph,
  name: string,
  way: Way,
  visit: (type: LinkedClass, way: Way) => void,
): void {
  graph.forEachBinding(name, { ...way, wrapsIn: NOT_FOUND }, (type, { javas }) =>
    visit(type, { ...way, javas }),
  );
}

/** Reflection mostly calls the constructor without parameters, and a module's ServiceLoader the method `provider`. */
export function isMaker(method: Member): boolean {
  return method.key === "<init>:()V" || (method.key.startsWith("provider:()") && has(method, Access.STATIC));
}

/** Adds a class of which reflection makes an object. Only what its constructor throws is wrapped. */
export function addMade(graph: Graph, type: LinkedClass, way: Way, wrapsIn?: string): void {
  graph.addClass(type, way, () => false);
  if (type.entry === undefined || !graph.canRun(type)) return;
  const members = type.members;
  const makers = members.filter(isMaker);
  const others = members.filter((method) => method.name === "<init>" && has(method, Access.PUBLIC));
  for (const member of makers.length > 0 ? makers : others)
    graph.run({ owner: type, member }, { ...way, wrapsIn });
}
