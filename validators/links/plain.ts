import type { Declarations } from "../classfile/declarations.js";
import * as Kind from "../classfile/kernel/uses.js";
import { Access } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";
import type { LinkedClass } from "./linked-class.js";

/** A class of the jar, without its supertypes. */
export interface PlainTarget {
  readonly entry: Entry | undefined;
  readonly flags: number;
  readonly packageName: string;
  readonly declarations: Declarations;
}

/**
 * By use, from `getstatic` to `invokeinterface`: the flags that its member must have, and those that it must not have.
 * A class may write its own final fields.
 */
const NEEDED = [Access.STATIC, Access.STATIC, 0, 0, 0, 0, Access.STATIC, 0];
const BARRED = [
  0,
  Access.FINAL,
  Access.STATIC,
  Access.STATIC | Access.FINAL,
  Access.STATIC,
  Access.STATIC | Access.ABSTRACT,
  0,
  Access.STATIC,
];
const FIRST_CALL = 4;

/**
 * A shortcut past `checkReference` for most references, on their undecoded `kind` and `member`: those to an accessible
 * class, or to an accessible member that it declares itself. It says `false` to all others, sound or not.
 */
export function linksPlainly(
  caller: LinkedClass,
  target: PlainTarget,
  kind: number,
  member: number,
): boolean {
  const use = kind & Kind.MASK;
  const isOwn = target.entry === caller.entry;
  const isNear = isOwn || target.packageName === caller.packageName;
  if (!isNear && (target.flags & Access.PUBLIC) === 0) return false;
  if (use === Kind.CLASS) return true;
  if (use === Kind.NEW) return (target.flags & (Access.ABSTRACT | Access.INTERFACE)) === 0;
  if (use >= NEEDED.length) return false;
  if (use >= FIRST_CALL && ((kind & Kind.ON_INTERFACE) === 0) !== ((target.flags & Access.INTERFACE) === 0))
    return false;

  const flags = target.declarations.flagsOf(member);
  if (flags === undefined) return false;
  const isAccessible = isOwn || (flags & Access.PUBLIC) !== 0 || (isNear && (flags & Access.PRIVATE) === 0);
  const barred = (BARRED[use] as number) & ~(isOwn ? Access.FINAL : 0);
  return isAccessible && (flags & ((NEEDED[use] as number) | barred)) === NEEDED[use];
}
