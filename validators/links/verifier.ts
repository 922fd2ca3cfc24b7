import type { Reference } from "../classfile/code/reference.js";
import { groupBy } from "../collections.js";
import type { LinkedClass } from "./linked-class.js";
import type { View } from "./view.js";

/** The steps of work for each byte of a method whose types are followed again. */
const FLOW_COST = 16;

/**
 * The class that the verifier must load for a conversion and cannot find. It loads the wanted type unless that is Object, and
 * the value's class unless the wanted type is an interface.
 */
export function missedByVerifier(view: View, { owner, to, inLambda }: Reference): string | undefined {
  if (inLambda || to === undefined || to === "java/lang/Object") return undefined;
  const wanted = view.find(to);
  if (wanted === undefined) return to;
  return wanted.isInterface || view.find(owner) !== undefined ? undefined : owner;
}

/**
 * Whether the value can be a join of several classes that each implement the wanted interface. The verifier does not check
 * interfaces, so a tool that computes frames anew may give such a join any common supertype.
 */
export function joinsImplementers(
  view: View,
  caller: LinkedClass,
  { owner, to = "", from }: Reference,
): boolean {
  const { classFile } = caller;
  if (classFile === undefined || from === undefined) return false;
  caller.charge(FLOW_COST * (classFile.member(from.key)?.codeLength ?? 0));
  const inflows = groupBy(
    classFile.conversions(({ key }) => key === from.key),
    (conversion) => conversion.to,
  );
  const joins = new Set([owner]);
  for (const join of joins) {
    const joined = inflows.get(join) ?? [];
    if (joined.length < 2) return false;
    for (const value of joined) if (!view.find(value.owner)?.isSubtypeOf(to)) joins.add(value.owner);
  }
  return true;
}
