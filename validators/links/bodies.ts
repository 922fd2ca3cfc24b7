import { Access, has, isVirtual, type Signature } from "../model/class-shape.js";
import type { LinkedClass } from "./linked-class.js";
import { type Resolved, resolveMember } from "./resolve.js";

const isAbstract = (type: LinkedClass): boolean => has(type, Access.ABSTRACT | Access.INTERFACE);

/**
 * The jar's methods for which a call on this type selects no body: none is there, or two defaults conflict (JVMS 5.4.6).
 * A concrete superclass answers for its own, so the search stops there.
 */
export function methodsWithoutBody(type: LinkedClass | undefined): Resolved[] {
  if (type === undefined || type.open || type.declarations === undefined) return [];
  const gaps = new Map<string, Resolved>();
  for (const owner of type.lineage(isAbstract)) {
    if (owner.entry === undefined || !isAbstract(owner)) continue;
    for (const member of owner.members.values()) {
      const mayLack = has(member, Access.ABSTRACT) || (owner.isInterface && isVirtual(member));
      const selected = mayLack ? resolveMember(type, member) : undefined;
      if (selected !== undefined && (has(selected.member, Access.ABSTRACT) || selected.rival !== undefined))
        gaps.set(member.key, selected);
    }
  }
  return [...gaps.values()];
}

/** The abstract methods of an interface that a lambda for `implemented` leaves without a body. */
export function methodsBeyondLambda(face: LinkedClass, implemented: Signature): Resolved[] {
  // While its own method is there, a namesake is another erasure of it, for which the lambda has a bridge.
  const hasBridges = resolveMember(face, implemented) !== undefined;
  return methodsWithoutBody(face).filter(
    ({ member }) =>
      !(hasBridges && member.name === implemented.name) && face.superclass?.member(member) === undefined,
  );
}
