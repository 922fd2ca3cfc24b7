import type { Reference } from "../classfile/code/reference.js";
import {
  Access,
  has,
  isAbstract,
  isConstructor,
  isMethod,
  isVirtual,
  type Signature,
} from "../classfile/class-model.js";
import { checkAccess } from "./access.js";
import { methodsBeyondLambda } from "./bodies.js";
import { linkFault, type Verdict } from "./link-fault.js";
import { type LinkedClass, samePackage } from "./linked-class.js";
import { overriddenFinal } from "./final-methods.js";
import { type Resolved, resolveMember } from "./resolve.js";
import { joinsImplementers } from "./verifier.js";
import type { View } from "./view.js";

const IN_LAMBDA = { throws: "BootstrapMethodError" };

/** What a reference stands for in a view, whoever makes it. */
export interface Resolution {
  readonly type: LinkedClass | undefined;
  readonly resolved: Resolved | undefined;
}

/** Whether a reference of `caller` links in a view (JVMS 5.3.5, 5.4.3 and each instruction's linking exceptions). */
export function checkReference(
  view: View,
  caller: LinkedClass,
  reference: Reference,
  known?: Resolution,
): Verdict {
  const { owner, use } = reference;
  const target = known ? known.type : owner === caller.name ? caller : view.find(owner);
  if (target === undefined) {
    // A damaged or misnamed class is reported by its own rule.
    return view.hasFile(owner) ? undefined : linkFault("missing-class", owner);
  }
  if (!has(target, Access.PUBLIC) && !samePackage(caller, target)) return linkFault("hidden-class", owner);

  if (use === "extends" || use === "implements") return checkSupertype(caller, target, use);
  if (use === "new" && isAbstract(target))
    return linkFault(target.isInterface ? "is-interface" : "abstract-class", owner, {
      throws: "InstantiationError",
    });
  if (use === "convert") return checkConversion(view, caller, target, reference);
  return checkMember(view, caller, target, reference, known);
}

function wrongKind(target: LinkedClass, isLambda = false): Verdict {
  return linkFault(target.isInterface ? "is-interface" : "is-class", target.name, isLambda ? IN_LAMBDA : {});
}

function checkSupertype(caller: LinkedClass, target: LinkedClass, use: "extends" | "implements"): Verdict {
  const { name } = target;
  if (target.isInterface !== (use === "implements")) return wrongKind(target);
  if (target.cyclic) return linkFault("circular", name);
  if (has(target, Access.FINAL)) return linkFault("final-class", name);
  const { permitted } = target.model;
  if (permitted?.includes(caller.name) === false) return linkFault("not-permitted", name);
  if (permitted !== undefined && !has(caller, Access.PUBLIC) && !samePackage(caller, target))
    return linkFault("permitted-but-hidden", name, { other: caller.name });
  const found = use === "extends" ? overriddenFinal(caller) : undefined;
  return found === undefined ? "links" : linkFault("final-method", found.owner.name, { found });
}

/**
 * The verifier checks assignments to classes. One to an interface passes, and fails at the first call. A method
 * reference checks both kinds when it is linked.
 */
function checkConversion(view: View, caller: LinkedClass, value: LinkedClass, reference: Reference): Verdict {
  const { to = "", inLambda } = reference;
  if (value.isSubtypeOf(to)) return "links";
  const wanted = view.find(to);
  if (value.open || (wanted === undefined && !view.path.isForeignClass(to))) return undefined;
  const kind = wanted?.isInterface ? "no-implementer" : "no-subclass";
  const fault = linkFault(kind, value.name, { other: to, ...(inLambda && IN_LAMBDA) });
  if (inLambda || !wanted?.isInterface) return fault;
  const hasMethods = wanted.lineage().some((type) => type.isInterface && type.members.some(isVirtual));
  return hasMethods && !joinsImplementers(view, caller, reference) ? fault : "links";
}

function checkMember(
  view: View,
  caller: LinkedClass,
  target: LinkedClass,
  reference: Reference,
  known: Resolution | undefined,
): Verdict {
  const { member, use, onInterface } = reference;
  if (member === undefined) return "links";
  if (isMethod(member) && onInterface !== target.isInterface) return wrongKind(target, use === "lambda");
  if (use === "lambda") return checkLambda(target, member);

  const found = known ? known.resolved : resolveMember(target, member);
  if (found === undefined) {
    if ((target.open && !isConstructor(member)) || target.first(isUnread)) return undefined;
    return linkFault(isMethod(member) ? "missing-method" : "missing-field", target.name);
  }
  const access = checkAccess(view, caller, target, found);
  if (access === "links" && createsByProtected(caller, found, reference))
    return linkFault("protected-constructor", target.name);
  if (access === "links" && reference.inLambda && isHiddenFrom(caller, target, found.owner))
    return linkFault("hidden-owner", target.name, { found });
  const verdict = access === "links" ? checkInstruction(caller, use, found) : access;
  return verdict !== "links" && mayBeHidden(target, use, found) ? undefined : verdict;
}

/**
 * A call reaches a public method of such a class through a subclass, but a method reference must see the class itself.
 * A method that a class inherits from an interface counts as the class's own.
 */
function isHiddenFrom(caller: LinkedClass, target: LinkedClass, owner: LinkedClass): boolean {
  if (owner.isInterface && !target.isInterface) return false;
  return owner.entry !== undefined && !has(owner, Access.PUBLIC) && !samePackage(caller, owner);
}

/** In another package, a protected constructor serves only `super(...)`, which stands in a constructor (JVMS 4.10.1.8). */
function createsByProtected(caller: LinkedClass, { owner, member }: Resolved, { from }: Reference): boolean {
  return (
    isConstructor(member) &&
    has(member, Access.PROTECTED) &&
    !samePackage(caller, owner) &&
    !(from && isConstructor(from))
  );
}

/** Whether a supertype that we cannot see may have the member, and would be searched first. */
function mayBeHidden(target: LinkedClass, use: Reference["use"], { owner, member }: Resolved): boolean {
  if (!target.open || owner === target) return false;
  if (isMethod(member)) return owner.isInterface;
  // Only an interface comes before a field's class, and only reading its constant can link.
  return use === "getstatic" && target.first(lacksInterface) === true;
}

function lacksInterface({ supertypes }: LinkedClass): true | undefined {
  return supertypes.includes(undefined, 1) || undefined;
}

function checkLambda(face: LinkedClass, implemented: Signature): Verdict {
  if (face.model.permitted !== undefined) return linkFault("sealed-interface", face.name);
  const unimplemented = methodsBeyondLambda(face, implemented);
  if (unimplemented.length === 0) return "links";
  return linkFault("lambda-lacks-method", face.name, { unimplemented });
}

function isUnread({ entry, classFile }: LinkedClass): true | undefined {
  return (entry !== undefined && classFile === undefined) || undefined;
}

function checkInstruction(caller: LinkedClass, use: Reference["use"], found: Resolved): Verdict {
  const { owner, member, rival } = found;
  const isStatic = has(member, Access.STATIC);
  if (isStatic !== (use === "invokestatic" || use === "getstatic" || use === "putstatic"))
    return linkFault(isStatic ? "is-static" : "not-static", owner.name);
  if ((use === "putfield" || use === "putstatic") && has(member, Access.FINAL) && owner.name !== caller.name)
    return linkFault("final-field", owner.name);
  if (use !== "invokespecial") return "links";
  if (has(member, Access.ABSTRACT)) return linkFault("abstract-method", owner.name);
  return rival === undefined ? "links" : linkFault("rival-defaults", rival.name, { found });
}
