import { visibility } from "../classfile/spelling.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { Access, has } from "../classfile/class-model.js";
import type { Entry } from "../model/entry.js";
import { type Difference, type Modifier, opposite, type Side } from "./difference.js";
import { declaredFlags, isVisible } from "../model/visibility.js";

/** A class as callers see it in one view. */
export interface ClassApi {
  readonly type: LinkedClass;
  readonly entry: Entry;
  /** Whether a class of that view is one that callers can name. */
  readonly isPublic: (type: LinkedClass) => boolean;
  readonly find: (name: string) => LinkedClass | undefined;
}

export type Pair = Readonly<Record<Side, ClassApi>>;

const SIDES: readonly Side[] = ["before", "after"];

const VISIBILITIES = ["private", "package-private", "protected", "public"];

export function visibilityDifference(
  before: { flags: number },
  after: { flags: number },
): Difference | undefined {
  const [was, is] = [visibility(before), visibility(after)];
  if (was === is) return undefined;
  return {
    kind: "visibility",
    before: was,
    after: is,
    narrower: VISIBILITIES.indexOf(was) < VISIBILITIES.indexOf(is) ? "before" : "after",
  };
}

export function kindOf(type: LinkedClass): string {
  if (type.isInterface) return has(type, Access.ANNOTATION) ? "an annotation" : "an interface";
  if (has(type, Access.ENUM)) return "an enum";
  return type.model.supertypes[0] === "java/lang/Record" ? "a record" : "a class";
}

export function* modifierDifferences(pair: Pair): Generator<Difference> {
  // Whether an enum is final, abstract or sealed follows from its constants' bodies, and nobody can extend it.
  if (has(pair.after.type, Access.ENUM)) return;
  const modifiers = { before: modifiersOf(pair.before), after: modifiersOf(pair.after) };
  for (const only of SIDES) {
    const other = pair[opposite(only)].type;
    for (const modifier of modifiers[only]) {
      if (modifiers[opposite(only)].includes(modifier)) continue;
      const matters =
        modifier === "static" ||
        (modifier === "abstract" ? hasConstructor(other, Access.PUBLIC) : isExtensible(other));
      yield { kind: "modifier", modifier, only, excuse: matters ? undefined : "out-of-reach" };
    }
  }
}

function modifiersOf({ type, entry }: ClassApi): Modifier[] {
  const modifiers: Modifier[] = [];
  if (!type.isInterface && has({ flags: declaredFlags(entry) }, Access.STATIC)) modifiers.push("static");
  if (has(type, Access.FINAL)) modifiers.push("final");
  if (!type.isInterface && has(type, Access.ABSTRACT)) modifiers.push("abstract");
  if (type.model.permitted !== undefined) modifiers.push("sealed");
  return modifiers;
}

function hasConstructor(type: LinkedClass, access: number): boolean {
  return type.members.some((member) => member.name === "<init>" && isVisible(member) && has(member, access));
}

/** Whether code outside the jar can subclass it. */
function isExtensible(type: LinkedClass): boolean {
  if (has(type, Access.FINAL) || type.model.permitted !== undefined) return false;
  return type.isInterface || hasConstructor(type, Access.PUBLIC | Access.PROTECTED);
}

export function* supertypeDifferences(pair: Pair): Generator<Difference> {
  const nearest = {
    before: nearestPublicSupertypes(pair.before),
    after: nearestPublicSupertypes(pair.after),
  };
  for (const only of SIDES) {
    const other = pair[opposite(only)].type;
    // A supertype from another library, which both copies have, may bring the others along.
    const maybeInherited = [...nearest[only]].some(
      (name) => nearest[opposite(only)].has(name) && (pair[only].find(name)?.open ?? true),
    );
    for (const type of nearest[only]) {
      if (nearest[opposite(only)].has(type) || other.isSubtypeOf(type)) continue;
      yield {
        kind: "supertype",
        type,
        only,
        excuse: maybeInherited && mayInherit(pair[only].find(type), other) ? "unknown-supertype" : undefined,
      };
    }
  }
}

/** Another library's class cannot extend one of this jar, which would depend on it. */
function mayInherit(supertype: LinkedClass | undefined, type: LinkedClass): boolean {
  return (
    supertype?.entry === undefined && (supertype?.isInterface !== false || type.superclass?.open !== false)
  );
}

/** What lies above these is their own API, and is compared there. */
function nearestPublicSupertypes({ type, isPublic }: ClassApi): Set<string> {
  const names = new Set<string>();
  for (const reached of type.lineage((supertype) => !isPublic(supertype))) {
    if (reached !== type && isPublic(reached)) names.add(reached.name);
    else reached.model.supertypes.forEach((name, index) => reached.supertypes[index] ?? names.add(name));
  }
  return names;
}

/** Callers switch over the public subclasses of a sealed class. */
export function* permittedDifferences(pair: Pair): Generator<Difference> {
  for (const only of SIDES) {
    const others = pair[opposite(only)].type.model.permitted;
    for (const type of (others && pair[only].type.model.permitted) ?? []) {
      const subclass = others?.includes(type) ? undefined : pair[only].find(type);
      if (subclass !== undefined && pair[only].isPublic(subclass)) yield { kind: "permitted", type, only };
    }
  }
}
