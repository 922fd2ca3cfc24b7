import type { Reference } from "../classfile/code/reference.js";
import { dotted } from "../classfile/spelling.js";
import { describeJdkFault } from "../faults/jdk/describe.js";
import { type Blame, blameFor, refined, remedyFor } from "../faults/links/blame.js";
import { spellReason, spellReference } from "../faults/links/spell.js";
import { isCallerOutdated } from "../faults/links/versions.js";
import { checkReference } from "../linking/check-reference.js";
import {
  INCOMPATIBLE,
  isFault,
  isMissingMember,
  isOfClass,
  type LinkFault,
  linkFault,
} from "../linking/link-fault.js";
import type { Entry } from "../model/entry.js";
import { libraryOf } from "../model/libraries.js";
import { listed } from "../wording.js";
import type { Answer } from "./explanation.js";
import type { Search } from "./search.js";
import { copiesOf, hasMember, relativesOf, whereabouts } from "./whereabouts.js";

/** Javas differ in which of these they throw for one fault. */
const INTERCHANGEABLE = [INCOMPATIBLE, "IllegalAccessError", "VerifyError", "BootstrapMethodError"];

/** The reference that the error is about, if it fails in this program too. */
export function brokenReference(search: Search): Answer | undefined {
  for (const entry of search.suspects()) {
    for (const reference of [...search.referencesOf(entry), ...inSignatures(search, entry)]) {
      const answer = ofJdk(search, entry, reference) ?? ofJars(search, entry, reference);
      if (answer !== undefined) return answer;
    }
  }
  return askedByName(search);
}

/** Reflection and the verifier also load the classes that only a descriptor names. */
function inSignatures(search: Search, entry: Entry): Reference[] {
  const { missing, analysis } = search;
  if (missing === undefined) return [];
  const used = analysis.referencesByMethod(entry).flatMap(({ member }) => member ?? []);
  const members = [...(entry.readableClass()?.members ?? []), ...used];
  return members.some(({ descriptor }) => descriptor.includes(`L${missing};`)) ? [useOf(missing)] : [];
}

function useOf(owner: string): Reference {
  const plain = { member: undefined, to: undefined, from: undefined, inLambda: false, onInterface: false };
  return { ...plain, use: "class", owner, offset: 0 };
}

function ofJdk(search: Search, entry: Entry, reference: Reference): Answer | undefined {
  const { analysis, java, error, missing, message } = search;
  const { owner, member } = reference;
  if (missing ? owner !== missing : !message.namesClass(owner) && !(member && message.namesMember(member)))
    return undefined;
  const [fault] = analysis.loaders
    .linkerOf(entry)
    .jdkReferences.judge(reference, { from: java, until: java + 1 });
  if (fault === undefined || fault.throws !== (missing ? "NoClassDefFoundError" : error.name))
    return undefined;
  if (fault.member !== undefined && !message.namesMember(fault.member)) return undefined;
  const { message: what, fix } = describeJdkFault(entry, fault);
  return {
    what,
    culprit: analysis.libraryAt(entry).name,
    caller: search.callerAt(entry, reference),
    ...whereabouts(search, owner, fault.member, entry),
    fix,
  };
}

function ofJars(search: Search, entry: Entry, reference: Reference): Answer | undefined {
  const { analysis, java, missing } = search;
  if (missing !== undefined && reference.owner !== missing && reference.to !== missing) return undefined;
  if (missing !== undefined && reference.owner !== missing) return ofJars(search, entry, useOf(missing));
  const view = search.view(entry);
  const caller = view.link(entry);
  const verdict = caller && checkReference(view, caller, reference);
  if (!isFault(verdict)) return verdict === "links" ? inOtherOrder(search, entry, reference) : undefined;
  if (!isLogged(search, entry, reference, verdict)) return undefined;
  return describe(search, entry, reference, verdict, blameFor(analysis, entry, reference, verdict, java));
}

/** Whether the JVM would word this fault as the log does. */
function isLogged(search: Search, entry: Entry, { owner, member }: Reference, fault: LinkFault): boolean {
  const { error, message, missing } = search;
  if (missing !== undefined || fault.kind === "missing-class")
    return fault.culprit === missing && fault.kind === "missing-class";
  if (
    fault.throws !== error.name &&
    ![fault.throws, error.name].every((one) => INTERCHANGEABLE.includes(one))
  )
    return false;
  const namesClass = [owner, fault.culprit, fault.found?.owner.name].some(
    (one) => one && message.namesClass(one),
  );
  const namesMember = member !== undefined && message.namesMember(member);
  if (isMissingMember(fault)) return namesMember && (namesClass || message.names.length === 1);
  if (fault.unimplemented) return fault.unimplemented.some((gap) => message.namesMember(gap.member));
  // Some messages name only the class that is being loaded, and some nothing at all.
  if (message.text === "" || /^Cannot inherit from final class$|^Implementing class$/.test(message.text))
    return true;
  if (isOfClass(fault) || member === undefined) return namesClass || message.namesClass(entry.className);
  return namesClass && namesMember;
}

/** Where no specification orders the jars, the JVM of the log may have loaded a copy that lacks the member. */
function inOtherOrder(search: Search, entry: Entry, reference: Reference): Answer | undefined {
  const { analysis, error } = search;
  const { owner, member } = reference;
  const fault = linkFault(error.name === "NoSuchFieldError" ? "missing-field" : "missing-method", owner);
  if (member === undefined || !isLogged(search, entry, reference, fault)) return undefined;
  const loaded = search.view(entry).fileOf(owner);
  const hidden = loaded && analysis.jarOf(loaded);
  const culprit = copiesOf(search, owner).find(
    (copy) =>
      hidden &&
      analysis.loaders.isOrderOpen(analysis.jarOf(copy), hidden) &&
      !hidden.holds(copy) &&
      !hasMember(search, copy, member),
  );
  if (hidden === undefined || culprit === undefined) return undefined;
  return describe(search, entry, reference, fault, {
    kind: "hidden-copy",
    used: analysis.libraryAt(culprit),
    culprit,
    hidden,
  });
}

function describe(
  search: Search,
  entry: Entry,
  reference: Reference,
  fault: LinkFault,
  blame: Blame,
): Answer {
  const { where, ...advice } = advise(search, entry, blame);
  const isInLayer =
    "culprit" in blame &&
    // For a missing class, the culprit may be any other class of its package.
    (fault.kind !== "missing-class" || blame.culprit.className === fault.culprit) &&
    search.analysis.jarOf(blame.culprit).classCopies(blame.culprit.className).length > 1;
  return {
    what: `${spellReference(entry, reference, isOfClass(fault))}, which ${spellReason(fault)}${where}${isInLayer ? ` on Java ${search.java}` : ""}`,
    caller: search.callerAt(entry, reference),
    ...whereabouts(search, reference.owner, isMissingMember(fault) ? reference.member : undefined, entry),
    ...advice,
  };
}

/** The jar at fault and the fix, with the words that say where the target is at fault. */
export function advise(
  search: Search,
  entry: Entry,
  given: Blame,
): Pick<Answer, "culprit" | "fix" | "needs"> & { readonly where: string } {
  const { analysis } = search;
  const blame = refined(analysis, entry, given);
  const { where, fix, needs } = remedyFor(analysis, entry, blame);
  const user = analysis.libraryAt(entry).name;
  if (blame.kind !== "absent-package") {
    const isUser =
      blame.kind === "unpacked" ||
      (blame.kind === "other-library" && isCallerOutdated(analysis, entry, blame.culprit));
    const culprit = isUser ? user : analysis.libraryAt(blame.culprit).name;
    return { where, culprit, fix, ...(needs && { needs }) };
  }
  if (needs !== undefined) return { where, fix, needs };
  const relatives = relativesOf(search, blame.name)
    .map((jar) => libraryOf(jar).name)
    .filter((name) => name !== user);
  const versions = `; or, if it is in other versions of ${listed(relatives, 3)}, use those that ${user} was built against`;
  return { where, fix: fix + (relatives.length > 0 ? versions : "") };
}

/** A class that no code refers to, and whose name comes from a string or from a configuration. */
function askedByName(search: Search): Answer | undefined {
  const { analysis, missing, caller, error, java } = search;
  if (missing === undefined || caller === undefined || error.name !== "ClassNotFoundException")
    return undefined;
  const view = search.view(caller);
  if (!search.isIndirect || view.hasFile(missing) || view.find(missing)) return undefined;
  const blame = blameFor(analysis, caller, useOf(missing), linkFault("missing-class", missing), java);
  const { where, ...advice } = advise(search, caller, blame);
  return {
    what: `${dotted(caller.className)} asks by name for ${dotted(missing)}, which is missing${where}`,
    caller: search.callerAt(caller),
    ...whereabouts(search, missing),
    ...advice,
  };
}
