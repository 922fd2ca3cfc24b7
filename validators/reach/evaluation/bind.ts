import { Access, has, type Member } from "../../classfile/class-model.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { resolveMember, selectMethod } from "../../linking/resolve.js";
import { isJdkName } from "./jdk/index.js";
import type { Call } from "./machine.js";
import type { MethodCode } from "./methods.js";
import type { HeapObject } from "./values.js";

export interface Bound {
  readonly code: MethodCode;
  /** A subclass may have another method in its place. */
  readonly mayBeOverridden: boolean;
}

/** The method of a jar that a call runs. */
export function bind(call: Call, receiver: HeapObject | undefined): Bound | undefined {
  const { machine, entry } = call;
  machine.spend(4);
  const own = call.owner === entry.className ? entry.readableClass()?.member(call.method) : undefined;
  if (own !== undefined && (call.dispatch !== "virtual" || has(own, Access.PRIVATE))) {
    const code = machine.methods.codeOf(entry, own);
    return code && { code, mayBeOverridden: false };
  }
  const isExact = call.dispatch === "virtual" && receiver?.isExact === true && receiver.type !== "[";
  if (isJdkName(isExact ? receiver.type : call.owner)) return undefined;
  const type = machine.find(entry, isExact ? receiver.type : call.owner);
  const named = isExact ? machine.find(entry, call.owner) : type;
  const resolved = named && resolveMember(named, call.method);
  const found =
    isExact && type && resolved && !has(resolved.member, Access.PRIVATE)
      ? selectMethod(type, resolved)
      : resolved;
  if (type === undefined || found?.owner.entry === undefined) return undefined;
  if (has(found.member, Access.STATIC) !== (call.dispatch === "static")) return undefined;
  const code = machine.methods.codeOf(found.owner.entry, found.member);
  return (
    code && { code, mayBeOverridden: call.dispatch === "virtual" && !isExact && isOpen(type, found.member) }
  );
}

function isOpen(type: LinkedClass, method: Member): boolean {
  return !has(type, Access.FINAL) && !has(method, Access.FINAL | Access.PRIVATE);
}
