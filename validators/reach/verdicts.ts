import { Access, has } from "../classfile/class-model.js";
import type { Reference } from "../classfile/code/reference.js";
import { checkReference } from "../linking/check-reference.js";
import type { Verdict } from "../linking/link-fault.js";
import type { LinkedClass } from "../linking/linked-class.js";
import type { View } from "../linking/view.js";
import type { Target } from "./nodes.js";

// The short ways to the verdict on most references of a graph.

/** These uses of a public class or member link or fail whoever makes them. */
const PLAIN_USES: ReadonlySet<Reference["use"]> = new Set([
  "class",
  "new",
  "getfield",
  "getstatic",
  "invokevirtual",
  "invokespecial",
  "invokestatic",
  "invokeinterface",
]);

/** Whether the reference links, going by an earlier verdict on its target. */
function isKnownToLink(target: Target, caller: LinkedClass, reference: Reference): boolean {
  return (target.linksFor === "all" || target.linksFor === caller) && isUsual(target, reference);
}

function isUsual({ type }: Target, { inLambda, onInterface, use }: Reference): boolean {
  return !inLambda && (!use.startsWith("invoke") || onInterface === type?.isInterface);
}

export function verdictOn(target: Target, view: View, caller: LinkedClass, reference: Reference): Verdict {
  if (isKnownToLink(target, caller, reference)) return "links";
  const verdict = checkReference(view, caller, reference);
  const { type, resolved } = target;
  if (verdict !== "links" || type === undefined || !PLAIN_USES.has(reference.use)) return verdict;
  const member = resolved?.member ?? type;
  if (has(type, Access.PUBLIC) && has(member, Access.PUBLIC)) target.linksFor = "all";
  // A private member depends on the nest's host, and a protected constructor on the method that calls it.
  else if (!has(member, Access.PRIVATE | Access.PROTECTED)) target.linksFor = caller;
  return verdict;
}

/** A use of an instance field that the caller declares links, and leads to nothing. */
export function isOwnField(caller: LinkedClass, { use, owner, member }: Reference): boolean {
  if ((use !== "getfield" && use !== "putfield") || owner !== caller.name) return false;
  return !has((member && caller.model.member(member.key)) ?? { flags: Access.STATIC }, Access.STATIC);
}
