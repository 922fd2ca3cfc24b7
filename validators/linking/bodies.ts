import { Access, has, isAbstract, isVirtual, type Signature } from "../classfile/class-model.js";
import type { LinkedClass } from "./linked-class.js";
import { type Resolved, resolveMember, selectMethod } from "./resolve.js";

/** A method that cannot be called on some class: it is abstract there, or has a `rival`, or a `weaker` body. */
export interface Gap extends Resolved {
  /** The class that lacks it. */
  readonly type: LinkedClass;
  /** The body that is selected for this method of an interface, and that is not public. */
  readonly weaker?: Resolved;
}

/** Each subclass goes through all members of its abstract supertypes, and keeps the answer for each abstract one. */
const MEMBER_COST = 8;
const SELECTION_COST = 256;

/** A concrete superclass answers for its own gaps, so the search stops there. */
export function methodsWithoutBody(type: LinkedClass | undefined): Gap[] {
  if (type === undefined || type.open || type.classFile === undefined) return [];
  const gaps = new Map<string, Gap>();
  for (const owner of type.lineage(isAbstract).filter(isAbstract)) {
    type.charge(MEMBER_COST * owner.members.length);
    for (const member of owner.members) {
      const mayLack = has(member, Access.ABSTRACT) || (owner.isInterface && isVirtual(member));
      if (!mayLack) continue;
      type.charge(SELECTION_COST);
      const selected = selectMethod(type, { owner, member });
      const gap = selected && gapIn(type, { owner, member }, selected);
      if (gap !== undefined) gaps.set(member.key, gap);
    }
  }
  return [...gaps.values()];
}

/** Whether a call of a method on an instance of `type` fails, given the method that it selects. */
export function gapIn(type: LinkedClass, called: Resolved, selected: Resolved): Gap | undefined {
  if (has(selected.member, Access.ABSTRACT) || selected.rival !== undefined) return { ...selected, type };
  const isWeaker = called.owner.isInterface && !has(selected.member, Access.PUBLIC);
  return isWeaker ? { ...called, type, weaker: selected } : undefined;
}

/** The abstract methods of an interface that a lambda for `implemented` leaves without a body. */
export function methodsBeyondLambda(face: LinkedClass, implemented: Signature): Gap[] {
  // While its own method is there, a namesake is another erasure of it, for which the lambda has a bridge.
  const hasBridges = resolveMember(face, implemented) !== undefined;
  return methodsWithoutBody(face).filter(
    ({ member }) =>
      !(hasBridges && member.name === implemented.name) &&
      face.superclass?.model.member(member) === undefined,
  );
}
