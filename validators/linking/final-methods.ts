import { Access, has, isVirtual, type Member } from "../classfile/class-model.js";
import { type Finals, type LinkedClass, samePackage } from "./linked-class.js";
import type { Resolved } from "./resolve.js";

/** With more final methods than this, it is quicker to go through the subclass's members. */
const MANY = 32;

/** A final method of a superclass that this class overrides, which stops it from loading (JVMS 5.3.5). */
export function overriddenFinal(type: LinkedClass): Resolved | undefined {
  const own = type.classFile;
  if (own === undefined) return undefined;
  for (let finals = finalsFrom(type.superclass); finals; finals = finalsFrom(finals.owner.superclass)) {
    const { owner, methods } = finals;
    for (const method of methods.length > MANY ? own.members : methods) {
      const override = own.member(method);
      const member = override !== undefined && isVirtual(override) ? owner.model.member(method) : undefined;
      if (member === undefined || !isFinalMethod(member)) continue;
      if (has(member, Access.PUBLIC | Access.PROTECTED) || samePackage(type, owner)) return { owner, member };
    }
  }
  return undefined;
}

export function isFinalMethod(member: Member): boolean {
  return has(member, Access.FINAL) && isVirtual(member);
}

/** Each class keeps the answer, which keeps deep hierarchies linear. */
function finalsFrom(start: LinkedClass | undefined): Finals | undefined {
  let type = start;
  for (; type !== undefined && type.nearestFinals === undefined; type = type.superclass) {
    const methods = type.members.filter(isFinalMethod);
    if (methods.length === 0) continue;
    type.nearestFinals = { owner: type, methods };
    break;
  }
  const nearest = type?.nearestFinals ?? null;
  for (let below = start; below !== undefined && below !== type; below = below.superclass)
    below.nearestFinals = nearest;
  return nearest ?? undefined;
}
