import { isMethod, type Member } from "../../classfile/class-model.js";
import type { Literal, MemberUse as Use } from "../../classfile/code/reference.js";
import type { Entry } from "../../model/entry.js";
import type { Site } from "../nodes.js";

export type { Use };

/** The uses in a method that are given any object. */
export function usesIn(entry: Entry, method: Member | undefined): readonly Use[] {
  return (method && entry.readableClass()?.usesIn(method)) ?? [];
}

export function literalsOf({ given }: Use, kind: Literal["kind"]): string[] {
  const literals: string[] = [];
  for (const slot of given) if (typeof slot === "object" && slot.kind === kind) literals.push(slot.value);
  return literals;
}

/** The calls that are given the class literal of this site. */
export function callsGiven({ from: { entry, method }, site }: Site): Use[] {
  return usesIn(entry, method).filter(
    (use) => isMethod(use.member) && literalsOf(use, "class").includes(site.owner),
  );
}
