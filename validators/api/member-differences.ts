import { typesIn } from "../classfile/descriptors.js";
import { spellType } from "../classfile/spelling.js";
import { groupBy } from "../collections.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { type Resolved, resolveMember } from "../linking/resolve.js";
import { Access, has, isMethod, type Member } from "../classfile/class-model.js";
import { type ClassApi, type Pair, visibilityDifference } from "./class-differences.js";
import { type Difference, opposite, type Side } from "./difference.js";
import { isVisible } from "../model/visibility.js";

const MODIFIER_FLAGS = [
  ["static", Access.STATIC],
  ["final", Access.FINAL],
  ["abstract", Access.ABSTRACT],
  ["synchronized", Access.SYNCHRONIZED],
  ["native", Access.NATIVE],
] as const;

/** Each member is looked up in both copies as a caller's JVM would, so one that is inherited is not missing. */
export function memberDifferences(pair: Pair): Difference[] {
  const members = new Map([...apiMembers(pair.before), ...apiMembers(pair.after)]);
  const differences = [...members.values()].flatMap((member) => {
    const before = lookUp(pair.before.type, member);
    const after = lookUp(pair.after.type, member);
    if (before !== undefined && after !== undefined) return compare(pair, before, after);
    const found = before ?? after;
    if (found === undefined || !(isVisible(found.member) || isVisibilityBridge(found))) return [];
    return oneSided(
      pair,
      isVisible(found.member) ? found.member : member,
      before === undefined ? "after" : "before",
    );
  });
  return joinRetyped(differences);
}

/** The class's own public and protected members, and those of supertypes that callers cannot name. */
function apiMembers({ type, isPublic }: ClassApi): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const owner of type.lineage((supertype) => !isPublic(supertype))) {
    if (owner !== type && (isPublic(owner) || owner.entry === undefined)) continue;
    for (const member of owner.members)
      if (isVisible(member) && member.name !== "<clinit>") members.set(member.key, member);
  }
  return members;
}

/** What a superclass keeps to itself is not inherited. */
function lookUp(type: LinkedClass, member: Member): Resolved | undefined {
  const found = resolveMember(type, member);
  return found?.owner === type || (found !== undefined && has(found.member, Access.PUBLIC | Access.PROTECTED))
    ? found
    : undefined;
}

/**
 * A compiler bridges the public methods that a class inherits from a package-private one, and callers link to that
 * bridge. Any other bridge leads to an override in the class itself, which is what callers link to.
 */
function isVisibilityBridge({ owner, member }: Resolved): boolean {
  const arity = (method: Member): number => typesIn(method.descriptor).length;
  return (
    isMethod(member) &&
    has(member, Access.PUBLIC) &&
    !owner.members.some(
      (other) => isVisible(other) && other.name === member.name && arity(other) === arity(member),
    )
  );
}

function isFinalClass({ before, after }: Pair): boolean {
  return [before, after].every(({ type }) => has(type, Access.FINAL | Access.ENUM));
}

function oneSided(pair: Pair, member: Member, only: Side): Difference {
  const mayOverride =
    isMethod(member) &&
    member.name !== "<init>" &&
    !has(member, Access.STATIC) &&
    pair[opposite(only)].type.open;
  const outOfReach = has(member, Access.PROTECTED) && isFinalClass(pair);
  return {
    kind: "member",
    member,
    only,
    excuse: outOfReach ? "out-of-reach" : mayOverride ? "unknown-supertype" : undefined,
  };
}

function compare(pair: Pair, before: Resolved, after: Resolved): Difference[] {
  const { member } = before;
  const access = visibilityDifference(member, after.member);
  if (access !== undefined) {
    const outOfReach = isFinalClass(pair) && !has(member, Access.PUBLIC) && !has(after.member, Access.PUBLIC);
    return [{ ...access, member, excuse: outOfReach ? "out-of-reach" : undefined }];
  }
  const modifiers = modifierDifferences(pair, before, after);
  const declares = (side: Side, found: Resolved): boolean =>
    found.owner === pair[side].type && isVisible(found.member);
  if (declares("before", before) === declares("after", after))
    return [...modifiers, ...detailDifferences(before, after)];

  const breaking = modifiers.filter(({ excuse }) => excuse === undefined);
  if (breaking.length > 0) return breaking;
  return declares("before", before)
    ? [overrideDifference(pair, member, "before", after.owner)]
    : [overrideDifference(pair, member, "after", before.owner)];
}

/** `only` declares the member, and the other side finds it in `owner`. */
function overrideDifference(pair: Pair, member: Member, only: Side, owner: LinkedClass): Difference {
  // A compiler bridges the public methods of a package-private superclass, so the class can seem its own ancestor.
  const above =
    owner === pair[opposite(only)].type && owner.superclass
      ? resolveMember(owner.superclass, member)
      : undefined;
  const inherited = (above?.owner ?? owner).name;
  // A method reference to a static method links only if its user may access the class that declares it.
  const hidden =
    only === "before" && isMethod(member) && has(member, Access.STATIC) && !has(owner, Access.PUBLIC);
  return { kind: "override", member, only, inherited, excuse: hidden ? undefined : "links" };
}

function modifierDifferences(pair: Pair, before: Resolved, after: Resolved): Difference[] {
  const { member } = before;
  const { type } = pair.after;
  return MODIFIER_FLAGS.flatMap(([modifier, flag]): Difference[] => {
    if (has(member, flag) === has(after.member, flag)) return [];
    if (isMethod(member)) {
      // Nobody can override a static method, or one of a final class or an enum.
      const overridable =
        !isFinalClass(pair) && !has(member, Access.STATIC) && !has(after.member, Access.STATIC);
      if (modifier === "final" && !overridable) return [];
      // An interface that redeclares toString() takes nothing from its implementers.
      const fromObject = type.isInterface && !(before.owner.isInterface && after.owner.isInterface);
      if (modifier === "abstract" && (has(type, Access.ENUM) || fromObject)) return [];
    }
    const links = modifier === "synchronized" || modifier === "native";
    return [
      {
        kind: "modifier",
        member,
        modifier,
        only: has(member, flag) ? "before" : "after",
        excuse: links ? "links" : undefined,
      },
    ];
  });
}

function detailDifferences(before: Resolved, after: Resolved): Difference[] {
  const { member } = before;
  const [was, is] = [before, after].map(({ owner }) => owner.classFile?.details(member.key));
  if (was === undefined || is === undefined) return [];
  const [threw = "", throws = ""] = [was, is].map(({ exceptions }) =>
    [...new Set(exceptions)]
      .sort()
      .map((name) => spellType(`L${name};`))
      .join(", "),
  );
  if (threw !== throws)
    return [
      {
        kind: "throws",
        member,
        before: threw || "nothing",
        after: throws || "nothing",
        excuse: "links",
      },
    ];
  if (was.constant === is.constant || has(member, Access.FINAL) !== has(after.member, Access.FINAL))
    return [];
  const computed = "computed at run time";
  return [
    {
      kind: "constant",
      member,
      before: was.constant ?? computed,
      after: is.constant ?? computed,
      excuse: "links",
    },
  ];
}

/** One member gone and one of the same name come is one change. */
function joinRetyped(differences: readonly Difference[]): Difference[] {
  const groups = groupBy(differences, (difference) =>
    difference.kind === "member" ? `${isMethod(difference.member)} ${difference.member.name}` : difference,
  );
  return [...groups.values()].flatMap((group): Difference[] => {
    const [first, second] = group;
    if (
      group.length !== 2 ||
      first.kind !== "member" ||
      second?.kind !== "member" ||
      first.only === second.only
    )
      return group;
    const [gone, come] = first.only === "before" ? [first, second] : [second, first];
    return [
      { kind: "retyped", member: gone.member, replacement: come.member, excuse: gone.excuse && come.excuse },
    ];
  });
}
