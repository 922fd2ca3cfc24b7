import { parameterClasses } from "../../classfile/descriptors.js";
import { Access, has } from "../../classfile/class-model.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { groupBy } from "../../collections.js";
import type { LookedUpMember } from "../../reach/evaluation/values.js";
import { callersOf, Code } from "../../reach/nodes.js";
import type { Analysis } from "../analysis.js";
import { type Call, callsIn, classesWith, literalsOf, valuesOf } from "../calls.js";
import { newestFor } from "./denial.js";

const MEMBER_TYPES = /^java\/lang\/reflect\/(AccessibleObject|Constructor|Executable|Field|Method)$/;

/** A call in an application that has another method make a member accessible. */
export interface HandedOver {
  /** Its way leads on through that method, so that the tests and handlers there count too. */
  readonly call: Call;
  /** The call of `setAccessible` in that method. */
  readonly opening: Call;
  readonly member: LookedUpMember;
  /** That method looks the member up too, by a class and a name. */
  readonly isByName: boolean;
}

/** A method that calls `setAccessible` once, and takes one member or else a class and a name, is taken to open that member. */
export function handedOver(analysis: Analysis): HandedOver[] {
  if (analysis.library !== undefined) return [];
  return classesWith(analysis, new NameFilter({ called: ["setAccessible"] })).flatMap((entry) => {
    const byMethod = groupBy(callsIn(analysis, entry, ["setAccessible"]), ({ reference }) => reference.from);
    return [...byMethod.values()].flatMap(([opening, second]) => (second ? [] : handedTo(analysis, opening)));
  });
}

function handedTo(analysis: Analysis, opening: Call): HandedOver[] {
  const { graph } = analysis.exploration;
  const java = newestFor(analysis, opening);
  const method = opening.reference.from;
  const types = parameterClasses(method.descriptor);
  const takesMember = types.filter((type) => MEMBER_TYPES.test(type ?? "")).length === 1;
  const at = types.findIndex(
    (type, index) => type === "java/lang/Class" && types[index + 1] === "java/lang/String",
  );
  const isByName = at >= 0;
  if (takesMember === isByName) return [];
  const receivers = has(method, Access.STATIC) ? 0 : 1;
  // Libraries have too many such calls to evaluate each, so theirs count where a literal names the class.
  const calls = callsTo(analysis, graph.methodOf(opening.entry, method), isByName).filter(
    (call) => analysis.isOwn(call.entry) || literalsOf(call)[receivers + at]?.kind === "class",
  );
  if (calls.length === 0 || valuesOf(analysis, opening, java)[0]?.kind !== "unknown") return [];
  return calls.flatMap((call) => {
    const given = valuesOf(analysis, call, java).slice(receivers);
    const [type, name] = given.slice(at);
    const member = !isByName
      ? given.find((value) => value.kind === "member")
      : type?.kind === "class" && name?.kind === "string"
        ? ({ kind: "member", owner: type.name, name: name.value } as const)
        : undefined;
    return member === undefined ? [] : { call: through(analysis, call, opening), opening, member, isByName };
  });
}

/** Before Java 11, a nested class calls a private method through a synthetic one with the same parameters. */
function callsTo(analysis: Analysis, code: Code | undefined, withLibraries: boolean): Call[] {
  const method = code?.method;
  if (code === undefined || method === undefined) return [];
  return [...new Set(callersOf(code))].flatMap((caller) => {
    const from = caller.method;
    if (from === undefined || !(withLibraries || analysis.isOwn(caller.entry))) return [];
    const isAccessor =
      caller.entry === code.entry && has(from, Access.SYNTHETIC) && from.descriptor === method.descriptor;
    if (isAccessor && has(method, Access.PRIVATE) && !has(from, Access.PRIVATE))
      return callsTo(analysis, caller, withLibraries);
    return callsIn(analysis, caller.entry, [method.name], from).filter(
      ({ reference }) => reference.owner === code.entry.className && reference.member.key === method.key,
    );
  });
}

/** The graph's node for the method has the ways of all its callers, so this caller gets one of its own. */
function through({ exploration: { graph } }: Analysis, call: Call, opening: Call): Call {
  const { all: javas } = graph.javas;
  const from = new Code("run", opening.entry, opening.reference.from);
  graph.addWay(from, { from: graph.methodOf(call.entry, call.reference.from), site: call.reference, javas });
  return { ...call, way: { from, site: opening.reference, javas } };
}
