import { Access, has, isVirtual, type Member } from "../classfile/class-model.js";
import { type LinkedClass, samePackage } from "./linked-class.js";
import type { Resolved } from "./resolve.js";

/** The final methods of one class. */
interface Finals {
  readonly owner: LinkedClass;
  readonly methods: readonly Member[];
}

/** With more final methods than this, it is quicker to go through the subclass's members. */
const MANY = 32;

/** For a class, the nearest class at or above it that has a final method. It keeps deep hierarchies linear. */
const nearestFinals = new WeakMap<LinkedClass, Finals | undefined>();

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

function finalsFrom(start: LinkedClass | undefined): Finals | undefined {
  const passed: LinkedClass[] = [];
  let type = start;
  while (type !== undefined && !nearestFinals.has(type)) {
    const methods = type.members.filter(isFinalMethod);
    if (methods.length > 0) nearestFinals.set(type, { owner: type, methods });
    else {
      passed.push(type);
      type = type.superclass;
    }
  }
  const nearest = type && nearestFinals.get(type);
  for (const below of passed) nearestFinals.set(below, nearest);
  return nearest;
}
