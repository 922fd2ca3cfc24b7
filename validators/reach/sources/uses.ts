import { Access, has, isMethod, type Member } from "../../classfile/class-model.js";
import * as Op from "../../classfile/code/opcodes.js";
import type { Literal, MemberUse as Use, Reference } from "../../classfile/code/reference.js";
import { parameterClasses } from "../../classfile/descriptors.js";
import type { Entry } from "../../model/entry.js";
import type { Code, Site } from "../nodes.js";

export type { Use };

/** The uses in a method that are given any object. */
export function usesIn(entry: Entry, method: Member | undefined): readonly Use[] {
  return (method && entry.readableClass()?.usesIn(method)) ?? [];
}

/** The lambdas in a method, each as a call of its body with values of the types that this takes. */
export function lambdasIn(entry: Entry, method: Member | undefined): Use[] {
  const classFile = entry.readableClass();
  return ((method && classFile?.referencesIn(method)) ?? []).flatMap((reference) => {
    const body =
      reference.owner === entry.className && reference.member && classFile?.member(reference.member);
    if (!body || !isMethod(body) || !has(body, Access.SYNTHETIC) || !has(body, Access.PRIVATE)) return [];
    return {
      ...reference,
      member: body,
      given: parameterClasses(body.descriptor),
    };
  });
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

/** Whether the method returns the string that the instruction at this place gives. */
export function isReturned(code: Code, { offset }: Reference): boolean {
  const bytecode = code.method?.descriptor.endsWith(")Ljava/lang/String;") ? code.bytecode : undefined;
  if (bytecode === undefined) return false;
  const next = bytecode.after(offset);
  // The branches of a conditional expression meet at one `areturn`.
  const [last = next] = bytecode.byteAt(next) === Op.GOTO ? bytecode.targetsOf(next) : [];
  return bytecode.byteAt(last) === Op.ARETURN;
}
