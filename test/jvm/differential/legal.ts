// Java's rules, as far as the generated programs need them to compile.

export const canSee = (from, type) => type.public || type.package === from.package;

export function ancestors(type) {
  return [
    ...new Set(
      [type.parent, ...type.implemented]
        .filter(Boolean)
        .flatMap((supertype) => [supertype, ...ancestors(supertype)]),
    ),
  ];
}

export const isSubtype = (type, other) => type === other || ancestors(type).includes(other);

export const isConcrete = (type) => !type.interface && !type.abstract;

/** Copies a program, drops what Java would refuse, and links types to their supertypes. */
export function legalize(program) {
  const types = structuredClone(program).map((type) => ({ ...type, implemented: [] }));
  for (const type of types) {
    type.abstract &&= !type.interface;
    type.final &&= isConcrete(type);
    type.members = type.members.map((member) => ({ ...legalMember(type, member), owner: type }));
    if (type.interface) type.nested = undefined;
  }
  for (const type of types) {
    const usable = (name, wanted) =>
      types.find(
        (other) =>
          other.name === name && other.interface === wanted && canSee(type, other) && !isSubtype(other, type),
      );
    const parent = type.interface ? undefined : usable(type.superName, false);
    if (parent && !parent.final && (parent.constructor.access !== "" || parent.package === type.package))
      type.parent = parent;
    type.jdkParent = !type.interface && type.superName?.includes(".") ? type.superName : undefined;
    for (const name of type.interfaces) type.implemented.push(...[usable(name, true)].filter(Boolean));
  }
  for (const type of types) {
    const direct = types.filter((other) => other.parent === type || other.implemented.includes(type));
    type.permits =
      type.sealed && direct.length > 0 && direct.every((other) => other.package === type.package)
        ? direct
        : undefined;
  }
  return types;
}

function legalMember(type, member) {
  if (type.interface) {
    const isStatic = member.static || member.field;
    return {
      ...member,
      access: "public",
      static: isStatic,
      final: member.field,
      abstract: member.abstract && !isStatic,
    };
  }
  const abstract =
    member.abstract &&
    type.abstract &&
    !member.field &&
    !member.static &&
    ["public", "protected"].includes(member.access);
  return { ...member, abstract, final: member.final && !abstract };
}

/** The members that can be named through `type`, by code in `from` that is, or is not, nested in it. */
export function usableMembers(from, type, throughThis = false) {
  const inherits = ({ owner, access, field, static: isStatic }) =>
    access !== "private" &&
    !(owner.interface && isStatic && !field) &&
    (access !== "" ||
      [type, ...ancestors(type)].every((step) => !isSubtype(step, owner) || step.package === owner.package));
  const accessible = ({ owner, access, static: isStatic }) =>
    access === "public" ||
    (access === "private" ? owner === from : owner.package === from.package) ||
    (access === "protected" && isSubtype(from, owner) && (isStatic || throughThis));
  return [...type.members, ...ancestors(type).flatMap(({ members }) => members.filter(inherits))].filter(
    accessible,
  );
}
