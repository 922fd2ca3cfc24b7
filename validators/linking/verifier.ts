import type { Reference } from "../classfile/code/reference.js";
import { groupBy } from "../collections.js";
import type { LinkedClass } from "./linked-class.js";
import type { View } from "./view.js";

/** The steps of work for each byte of a method whose types are followed again. */
const FLOW_COST = 16;

/** For a conversion, the verifier loads the wanted type unless that is Object, and then the value's class unless it was an interface. */
export function loadedByVerifier(view: View, { owner, to, inLambda }: Reference): string[] {
  if (inLambda || to === undefined || to === "java/lang/Object") return [];
  return view.find(to)?.isInterface === false ? [to, owner] : [to];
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
  caller.charge(FLOW_COST * (classFile.member(from)?.codeLength ?? 0));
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
