import { classOfType, typesIn } from "../../classfile/descriptors.js";
import { Access, has, type Member } from "../../classfile/class-model.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { groupBy } from "../../collections.js";
import type { Entry } from "../../model/entry.js";
import type { LookedUpMember } from "../../reach/evaluation/values.js";
import { callersOf, Code } from "../../reach/nodes.js";
import type { Analysis } from "../analysis.js";
import { type Call, callsIn, classesWith, valuesOf } from "../calls.js";

const MEMBER_TYPES = /^java\/lang\/reflect\/(AccessibleObject|Constructor|Executable|Field|Method)$/;

/** A call in an application's own code that has another method make a member accessible. */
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
  const { graph } = analysis.exploration;
  const java = Math.min(graph.javas.span.until - 1, analysis.loaders.main.jdk.newest);
  return classesWith(analysis, new NameFilter({ called: ["setAccessible"] })).flatMap((entry) => {
    const openings = callsIn(analysis, entry, ["setAccessible"]);
    return [...groupBy(openings, ({ reference }) => reference.from)].flatMap(
      ([method, [opening, second]]) => {
        const types = typesIn(method.descriptor).slice(0, -1).map(classOfType);
        const takesMember = types.filter((type) => MEMBER_TYPES.test(type ?? "")).length === 1;
        const isByName = types.some(
          (type, at) => type === "java/lang/Class" && types[at + 1] === "java/lang/String",
        );
        if (second !== undefined || takesMember === isByName) return [];
        const callers = ownCallersOf(analysis, entry, method);
        if (callers.length === 0 || valuesOf(analysis, opening, java)[0]?.kind !== "unknown") return [];
        return callers
          .flatMap((caller) => callsIn(analysis, caller, [method.name]))
          .filter(
            ({ reference }) => reference.owner === entry.className && reference.member.key === method.key,
          )
          .flatMap((call) => {
            const given = valuesOf(analysis, call, java).slice(has(method, Access.STATIC) ? 0 : 1);
            const at = types.indexOf("java/lang/Class");
            const [type, name] = given.slice(at);
            const member = !isByName
              ? given.find((value) => value.kind === "member")
              : type?.kind === "class" && name?.kind === "string"
                ? ({ kind: "member", owner: type.name, name: name.value } as const)
                : undefined;
            return member === undefined
              ? []
              : { call: through(analysis, call, opening), opening, member, isByName };
          });
      },
    );
  });
}

function ownCallersOf(analysis: Analysis, entry: Entry, method: Member): Entry[] {
  const callers = callersOf(analysis.exploration.graph.methodOf(entry, method)).map((code) => code.entry);
  return [...new Set(callers)].filter((entry) => analysis.isOwn(entry));
}

/** The graph's node for the method has the ways of all its callers, so this caller gets one of its own. */
function through({ exploration: { graph } }: Analysis, call: Call, opening: Call): Call {
  const { all: javas } = graph.javas;
  const from = new Code("run", opening.entry, opening.reference.from);
  graph.addWay(from, { from: graph.methodOf(call.entry, call.reference.from), site: call.reference, javas });
  return { ...call, way: { from, site: opening.reference, javas } };
}
