import { Access, has, isVirtual } from "../model/class-shape.js";
import { samePackage } from "./access.js";
import type { LinkedClass } from "./linked-class.js";
import type { Resolved } from "./resolve.js";

/** For a class, the nearest class at or above it that has a final method. It keeps deep hierarchies linear. */
const nearestWithFinal = new WeakMap<LinkedClass, LinkedClass | undefined>();

/** A final method of a superclass that this class overrides, which stops it from loading (JVMS 5.3.5). */
export function overriddenFinal(type: LinkedClass): Resolved | undefined {
  const own = [...type.members].filter(([, member]) => isVirtual(member));
  if (own.length === 0) return undefined;
  for (let owner = withFinal(type.superclass); owner !== undefined; owner = withFinal(owner.superclass)) {
    for (const [key] of own) {
      const member = owner.members.get(key);
      if (member === undefined || !isVirtual(member) || !has(member, Access.FINAL)) continue;
      if (has(member, Access.PUBLIC | Access.PROTECTED) || samePackage(type, owner)) return { owner, member };
    }
  }
  return undefined;
}

function withFinal(start: LinkedClass | undefined): LinkedClass | undefined {
  const passed: LinkedClass[] = [];
  let type = start;
  while (type !== undefined && !nearestWithFinal.has(type)) {
    if ([...type.members.values()].some((member) => isVirtual(member) && has(member, Access.FINAL)))
      nearestWithFinal.set(type, type);
    else {
      passed.push(type);
      type = type.superclass;
    }
  }
  const nearest = type && nearestWithFinal.get(type);
  for (const below of passed) nearestWithFinal.set(below, nearest);
  return nearest;
}
