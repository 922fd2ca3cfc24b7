import { offsetsOf, type Reference } from "../classfile/code/reference.js";
import { parameterClasses } from "../classfile/descriptors.js";
import { resolveMember } from "../linking/resolve.js";
import type { Graph } from "./graph.js";
import type { Code } from "./nodes.js";

/** A method that is given a lambda, with the places at which it calls that lambda or hands it on. */
export interface Runner {
  readonly code: Code;
  readonly offsets: readonly number[];
}

/** The method of a jar that gets the lambda which is made at this offset. It is the next one that takes its interface. */
export function runnerOf(graph: Graph, maker: Code, offset: number): Runner | undefined {
  const references = referencesOf(maker);
  const face = references.find((one) => one.use === "lambda" && offsetsOf(one).includes(offset))?.owner;
  if (face === undefined) return undefined;
  const takesIt = ({ use, member }: Reference): boolean =>
    use.startsWith("invoke") && member !== undefined && parameterClasses(member.descriptor).includes(face);
  const [next] = references
    .filter(takesIt)
    .flatMap((call) => offsetsOf(call).flatMap((at) => (at > offset ? { call, at } : [])))
    .sort((one, other) => one.at - other.at);
  const view = graph.loaders.linkerOf(maker.entry).view(graph.javas.span.from, graph.jdkRelease);
  const type = next && view.find(next.call.owner);
  const called = type && next.call.member && resolveMember(type, next.call.member);
  const code = graph.methodOf(called?.owner.entry, called?.member);
  if (code === undefined) return undefined;
  const uses = referencesOf(code).filter(
    (one) => (one.use === "invokeinterface" && one.owner === face) || takesIt(one),
  );
  // A method that keeps the lambda in a field leaves the call to others.
  const isKept = referencesOf(code).some(
    ({ use, member }) => use.startsWith("put") && member?.descriptor === `L${face};`,
  );
  return isKept || uses.length === 0 ? undefined : { code, offsets: uses.flatMap(offsetsOf) };
}

function referencesOf({ entry, method }: Code): Reference[] {
  return (method && entry.readableClass()?.referencesIn(method)) ?? [];
}
