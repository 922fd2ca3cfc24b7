import { Access, has, isMethod, packageOf } from "../../classfile/class-model.js";
import * as Op from "../../classfile/code/opcodes.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { dotted } from "../../classfile/spelling.js";
import { HIDDEN_FIELDS } from "../../facts/jdk-disabled.js";
import { LATE_REFUSALS } from "../../facts/libraries.js";
import type { LookedUpMember } from "../../reach/evaluation/values.js";
import { clipped } from "../../wording.js";
import type { Analysis } from "../analysis.js";
import { type Call, callsIn, callsOf, classesWith, valuesOf } from "../calls.js";
import { denialOf, isExported, newestFor } from "./denial.js";
import { type HandedOver, handedOver } from "./opening-methods.js";
import type { Refusal } from "./refusals.js";

/** With what each throws where it finds nothing. */
const LOOK_UPS = new Map([
  ["getDeclaredField", "NoSuchFieldException"],
  ["getDeclaredMethod", "NoSuchMethodException"],
  ["getDeclaredConstructor", "NoSuchMethodException"],
  ["getMethod", "NoSuchMethodException"],
]);
const FIELD = "java/lang/reflect/Field";

/** The calls of `setAccessible` and `privateLookupIn` for which constants name a member or a class of the JDK. */
export function openedMembers(analysis: Analysis): Refusal[] {
  const callsNamed = (name: string, ...others: NameFilter[]): Call[] =>
    classesWith(analysis, new NameFilter({ called: [name] }), ...others)
      .flatMap((entry) => callsIn(analysis, entry, [name]))
      .filter(({ reference }) => reference.owner.startsWith("java/lang/"));
  return [
    ...callsNamed("setAccessible", new NameFilter({ called: LOOK_UPS.keys() })).flatMap((call) =>
      madeAccessible(analysis, call),
    ),
    ...handedOver(analysis).flatMap((handed) => refusalsOf(analysis, handed)),
    ...callsNamed("privateLookupIn").flatMap((call) => privateLookup(analysis, call)),
  ];
}

function isOfJdk({ loaders }: Analysis, { entry }: Call, owner: string, java: number): boolean {
  const linker = loaders.linkerOf(entry);
  return linker.jdk.hasPackage(packageOf(owner), java) && !linker.view(java).hasFile(owner);
}

function madeAccessible(analysis: Analysis, call: Call): Refusal[] {
  const [member] = valuesOf(analysis, call, newestFor(analysis, call));
  return member?.kind === "member"
    ? refusalsOf(analysis, { call, opening: call, member, isByName: false })
    : [];
}

function refusalsOf(analysis: Analysis, { call, opening, member, isByName }: HandedOver): Refusal[] {
  const { owner, name } = member;
  const java = newestFor(analysis, call);
  if (!isOfJdk(analysis, call, owner, java)) return [];
  const [, flag] = valuesOf(analysis, opening, java);
  if (flag?.kind === "number" && flag.value === 0) return [];
  const isField = opening.reference.owner === FIELD;
  // The look-up fails first, which is for jdk-api-disabled to say.
  if (isField && HIDDEN_FIELDS.owners.includes(owner)) return [];
  const spelled =
    name === "<init>" ? `a constructor of ${dotted(owner)}` : `${dotted(owner)}.${clipped(name)}`;
  const throws = isField ? "NoSuchFieldException" : "NoSuchMethodException";
  const mayRecover = (): boolean =>
    analysis.reachOf({ entry: call.entry, sites: [call], throws, javas: [call.span] }).kind !== "reached";
  return denialOf(analysis, {
    call,
    owner,
    action: `makes ${spelled} accessible`,
    isNeededOn: (other) => needsOpenPackage(analysis, opening, member, other),
    lookUps: lookUpsBefore(analysis, call),
    doubt: isByName && mayRecover() ? "the code recovers where the JDK has no such member" : undefined,
  });
}

/** The look-ups from which no branch leads past the call. */
function lookUpsBefore(analysis: Analysis, { entry, reference: { from, offset } }: Call): Refusal["lookUps"] {
  const code = entry.readableClass()?.code(from);
  if (code === undefined) return [];
  const isBranch = (at: number): boolean => code.targetsOf(at).length > 0 || Op.endsFlow(code.byteAt(at));
  const start = [...code.from()].findLast((at) => at < offset && isBranch(at)) ?? 0;
  return callsIn(analysis, entry, ["forName", ...LOOK_UPS.keys()], from)
    .filter(({ reference }) => start <= reference.offset && reference.offset < offset)
    .sort((a, b) => a.reference.offset - b.reference.offset)
    .map((call) => ({ call, throws: LOOK_UPS.get(call.reference.member.name) ?? "ClassNotFoundException" }));
}

/** A public member of a public class needs only an exported package, and so does a protected static one in a subclass. */
function needsOpenPackage(
  analysis: Analysis,
  { entry, reference }: Call,
  { owner, name, declared }: LookedUpMember,
  java: number,
): boolean {
  if (!isExported(analysis, packageOf(owner), java)) return true;
  const linker = analysis.loaders.linkerOf(entry);
  const type = linker.jdk.classAt(owner, java);
  // The members of an internal class are not known.
  if (type === undefined) return !linker.jdk.hasInternalClass(owner, java);
  const candidates = declared
    ? [declared]
    : type.members.filter((one) => one.name === name && !(isMethod(one) && reference.owner === FIELD));
  const isSubclass = linker.view(java).link(entry)?.isSubtypeOf(owner) === true;
  return (
    !has(type, Access.PUBLIC) ||
    !candidates.some((one) => has(one, Access.PUBLIC) || (isSubclass && has(one, Access.STATIC)))
  );
}

function privateLookup(analysis: Analysis, call: Call): Refusal[] {
  const java = newestFor(analysis, call);
  const [type] = valuesOf(analysis, call, java);
  if (type?.kind !== "class" || !isOfJdk(analysis, call, type.name, java)) return [];
  const action = `asks for private access to ${dotted(type.name)}`;
  return denialOf(analysis, { call, owner: type.name, action, throws: "IllegalAccessException" });
}

/** The calls of library methods that are known to throw the refusal which their class has caught earlier. */
export function lateRefusals(analysis: Analysis): Refusal[] {
  return LATE_REFUSALS.flatMap(({ method, opens: [owner, name], unlessDeclares }) =>
    callsOf(analysis, [method]).flatMap((call) => {
      const { entry, reference, span } = call;
      const called = analysis.loaders.linkerOf(entry).view(span.from).find(reference.owner);
      if (
        called === undefined ||
        called.entry === entry ||
        called.members.some(({ key }) => key === unlessDeclares)
      )
        return [];
      const action = `calls ${dotted(called.name)}.${method[1]}, which needs to make ${dotted(owner)}.${name} accessible`;
      return denialOf(analysis, { call, owner, action });
    }),
  );
}
