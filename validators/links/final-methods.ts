import type { ClassReader } from "../classfile/class-reader.js";
import { Access, has, isVirtual, type Member, memberOf } from "../model/class-shape.js";
import { samePackage } from "./access.js";
import type { LinkedClass } from "./linked-class.js";
import type { Resolved } from "./resolve.js";

/** The final methods of one class, by their symbols. */
interface Finals {
  readonly owner: LinkedClass;
  readonly methods: ReadonlyMap<number, Member>;
  readonly symbols: readonly number[];
}

const NOT_VIRTUAL = Access.STATIC | Access.PRIVATE;
/** With more final methods than this, it is quicker to go through the subclass's members. */
const MANY = 32;

/** For a class, the nearest class at or above it that has a final method. It keeps deep hierarchies linear. */
const nearestFinals = new WeakMap<LinkedClass, Finals | undefined>();

/** A final method of a superclass that this class overrides, which stops it from loading (JVMS 5.3.5). */
export function overriddenFinal(type: LinkedClass): Resolved | undefined {
  const { entry, declarations } = type;
  if (entry === undefined || declarations === undefined) return undefined;
  let finals = declarations.count === 0 ? undefined : finalsFrom(type.superclass, entry.reader);
  for (; finals !== undefined; finals = finalsFrom(finals.owner.superclass, entry.reader)) {
    const { owner, methods, symbols } = finals;
    const candidates = symbols.length > MANY ? declarations.list().map(({ symbol }) => symbol) : symbols;
    for (let next = 0; next < candidates.length; next++) {
      const flags = declarations.flagsOf(candidates[next] as number);
      const member =
        flags === undefined || flags & NOT_VIRTUAL ? undefined : methods.get(candidates[next] as number);
      if (member !== undefined && (has(member, Access.PUBLIC | Access.PROTECTED) || samePackage(type, owner)))
        return { owner, member };
    }
  }
  return undefined;
}

/** The symbols of the final methods that a class has or inherits; `undefined` if they are many. */
export function fewFinalMethods(type: LinkedClass, reader: ClassReader): number[] | undefined {
  const all: number[] = [];
  for (let finals = finalsFrom(type, reader); finals; finals = finalsFrom(finals.owner.superclass, reader)) {
    if (all.length + finals.symbols.length > MANY) return undefined;
    all.push(...finals.symbols);
  }
  return all;
}

function finalsFrom(start: LinkedClass | undefined, reader: ClassReader): Finals | undefined {
  const passed: LinkedClass[] = [];
  let type = start;
  while (type !== undefined && !nearestFinals.has(type)) {
    const finals = finalMembers(type, reader).filter(isVirtual);
    if (finals.length > 0) {
      const methods = new Map(finals.map((method) => [reader.symbolOfSignature(method), method]));
      nearestFinals.set(type, { owner: type, methods, symbols: [...methods.keys()] });
    } else {
      passed.push(type);
      type = type.superclass;
    }
  }
  const nearest = type && nearestFinals.get(type);
  for (const below of passed) nearestFinals.set(below, nearest);
  return nearest;
}

function finalMembers(type: LinkedClass, reader: ClassReader): Member[] {
  const isFinal = ({ flags }: { readonly flags: number }): boolean =>
    (flags & (Access.FINAL | NOT_VIRTUAL)) === Access.FINAL;
  if (type.entry === undefined) return [...type.members.values()].filter(isFinal);
  const declared = type.declarations?.list().filter(isFinal) ?? [];
  return declared.map(({ symbol, flags }) => memberOf(reader.signature(symbol), flags));
}
