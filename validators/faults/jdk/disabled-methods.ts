import type { Reference } from "../../classfile/code/reference.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { spellMember } from "../../classfile/spelling.js";
import { DISABLED_METHODS, type DisabledMethod } from "../../facts/jdk-disabled.js";
import { nameInKey } from "../../jdk/index-format.js";
import { resolveMember } from "../../linking/resolve.js";
import { withSubtypes } from "../../linking/variation.js";
import type { Entry } from "../../model/entry.js";
import { knownReleases } from "../../model/jdk-api.js";
import type { Analysis } from "../analysis.js";
import { type Call, callsIn, classesWith, valuesOf } from "../calls.js";
import type { Refusal } from "./refusals.js";

const NAMES = DISABLED_METHODS.map(({ key }) => nameInKey(key));
const PROPERTY = "java.security.manager";

/** The calls of JDK methods that link and always throw. */
export function disabledCalls(analysis: Analysis): Refusal[] {
  return classesWith(analysis, namesIn(analysis))
    .flatMap((entry) => callsIn(analysis, entry, NAMES))
    .flatMap((call) => {
      const method = disabledBy(analysis, call);
      return method === undefined ? [] : refusalOf(analysis, call, method);
    });
}

/** A call may name a subclass. Names such as `stop` are common, so a library, whose code is otherwise not read, lists those. */
function namesIn({ library }: Analysis): NameFilter {
  if (library === undefined) return new NameFilter({ called: NAMES });
  const members = DISABLED_METHODS.flatMap(({ owner, key }) =>
    Array.from(withSubtypes(library, [owner]), (type) => [type, nameInKey(key)] as const),
  );
  return new NameFilter({ members });
}

function disabledBy({ loaders }: Analysis, { entry, reference, span }: Call): DisabledMethod | undefined {
  const alike = DISABLED_METHODS.filter(({ key }) => key === reference.member.key);
  if (alike.length === 0) return undefined;
  const linker = loaders.linkerOf(entry);
  const type = linker.view(span.from, linker.jdk.oldest).find(reference.owner);
  const declarer = type && resolveMember(type, reference.member)?.owner;
  return alike.find(({ owner }) => owner === declarer?.name);
}

function refusalOf(analysis: Analysis, call: Call, method: DisabledMethod): Refusal {
  const { owner, key, since, throws, allowedUntil = since, takesNull } = method;
  const { jdk } = analysis.loaders.main;
  const isAllowed =
    (analysis.program.jvm.properties.get(PROPERTY) ?? "disallow") !== "disallow" ||
    (takesNull === true && valuesOf(analysis, call, since)[0]?.kind === "null");
  const from = isAllowed ? allowedUntil : since;
  // Once the method is gone, jdk-api-removed speaks of it.
  const gone = knownReleases(jdk).find(
    (java) => jdk.classAt(owner, java)?.member(call.reference.member) === undefined,
  );
  return {
    call,
    subject: `${owner}.${key}`,
    throws,
    javas: [{ from, until: gone ?? Infinity }],
    action: `calls ${spellMember(owner, call.reference.member, true)}, which always throws from Java ${from} on`,
    change: method.instead,
    doubt: doubtOfLastResort(analysis, call.entry, call.reference),
    remedyOn: (java) =>
      java < allowedUntil
        ? `pass -D${PROPERTY}=allow, which works from Java 12 to ${allowedUntil - 1}; other Javas do not start with it`
        : undefined,
  };
}

/**
 * Libraries that run on the new Javas keep such calls behind a setting, or for a thread that will not end, as Tomcat does.
 * That still holds once the method is gone.
 */
export function doubtOfLastResort(
  analysis: Analysis,
  entry: Entry,
  { member, from, offset }: Reference,
): string | undefined {
  const isOwn = analysis.library === undefined && analysis.isOwn(entry);
  if (
    isOwn ||
    from === undefined ||
    !DISABLED_METHODS.some(({ key, isRoutine }) => key === member?.key && !isRoutine)
  )
    return undefined;
  const isAvoidable = entry.readableClass()?.code(from)?.isUnavoidable([offset]) === false;
  return isAvoidable ? "the library makes that call only in some cases" : undefined;
}
