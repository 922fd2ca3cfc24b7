import { packageOf } from "../../classfile/class-model.js";
import { linkFault } from "../../linking/link-fault.js";
import { asClassName } from "../../model/resources.js";
import type { Graph } from "../graph.js";
import type { Site } from "../nodes.js";
import { NOT_FOUND } from "./made.js";
import type { Use } from "./uses.js";

const CATCHING = [NOT_FOUND, "ReflectiveOperationException", "Exception", "Throwable"].map(
  (name) => `java/lang/${name}`,
);

/** Notes a failure if code asks its own loader for a class that is nowhere, and does not do without it. */
export function noteIfAbsent(graph: Graph, text: string, site: Site & { site: Use }): void {
  const { from: code, site: use } = site;
  const name = asClassName(text);
  const linker = graph.loaders.linkerOf(code.entry);
  // A loader that is handed to the call may know other jars, and the index of the JDK lacks its private classes.
  const isOwnLoader = use.member.name === "findClass" || use.given.length === 1;
  if (name === undefined || !isOwnLoader || linker.jars.holdersOf(name).length > 0) return;
  if (linker.jdkReferences.isJdkPackage(packageOf(name))) return;
  // Code that also links against the class fails for that.
  if (
    code.entry
      .readableClass()
      ?.references()
      .some(({ owner }) => owner === name)
  )
    return;
  const handlers =
    code.bytecode?.handlersAt(use.offset).filter(({ type = "" }) => CATCHING.includes(type)) ?? [];
  if (!handlers.every(({ target }) => code.bytecode?.givesUp(target))) return;
  const reference = { ...use, use: "class", owner: name, member: undefined } as const;
  // The exception is checked, so a handler that throws another is no sign that anybody expects it.
  const way = { ...site, site: reference, ...(handlers.length > 0 && { wrapsIn: "Throwable" }) };
  const fault = linkFault("missing-class", name, { throws: NOT_FOUND });
  for (const span of graph.javas.spans(site.javas))
    graph.failures.push({ code, reference, fault, span, way });
}
