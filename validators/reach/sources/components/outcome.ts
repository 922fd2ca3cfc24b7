import type { Quantifier } from "../../../facts/frameworks/roles.js";
import type { JavaSet } from "../../java-sets.js";

/** What the conditions on a class or method come to. Those on other components can be told only later. */
export interface Outcome {
  /** The Javas on which no condition is known to fail. */
  javas: JavaSet;
  /** One of them is unknown. */
  isUnknown: boolean;
  /** One of them fails unless the application is set up otherwise. */
  isOff: boolean;
  /** There must be a component for each of these lists of types, and none of an unwanted type. */
  readonly needed: (readonly string[])[];
  readonly unwanted: string[];
}

export function isDoubtful({ isUnknown, isOff }: Outcome): boolean {
  return isUnknown || isOff;
}

function componentsIn({ needed, unwanted }: Outcome): number {
  return needed.length + unwanted.length;
}

function all(members: readonly Outcome[], outcome: Outcome): void {
  for (const { javas, isUnknown, isOff, needed, unwanted } of members) {
    outcome.javas &= javas;
    outcome.isUnknown ||= isUnknown;
    outcome.isOff ||= isOff;
    outcome.needed.push(...needed);
    outcome.unwanted.push(...unwanted);
  }
}

function any(members: readonly Outcome[], outcome: Outcome): void {
  const possible = members.filter(({ javas }) => javas !== 0);
  const javas = possible.reduce((set, member) => set | member.javas, 0);
  const likely = possible.filter((member) => !isDoubtful(member) && member.javas === javas);
  outcome.javas &= javas;
  if (likely.some((member) => componentsIn(member) === 0)) return;
  if (likely.length === 1) all(likely, outcome);
  else if (
    likely.length > 1 &&
    likely.every(({ needed, unwanted }) => needed.length === 1 && unwanted.length === 0)
  )
    outcome.needed.push(likely.flatMap(({ needed }) => needed.flat()));
  else if (possible.every(({ isOff }) => isOff)) outcome.isOff = true;
  else outcome.isUnknown = true;
}

function none(members: readonly Outcome[], outcome: Outcome): void {
  for (const member of members) {
    if (member.javas === 0 || member.isOff) continue;
    if (member.isUnknown || componentsIn(member) > 1) outcome.isUnknown = true;
    else if (componentsIn(member) === 0) outcome.javas &= ~member.javas;
    else
      all(
        [
          {
            ...member,
            javas: outcome.javas,
            needed: member.unwanted.map((name) => [name]),
            unwanted: member.needed.flat(),
          },
        ],
        outcome,
      );
  }
}

/** Narrows an outcome by a condition that is made of others. */
export const COMBINE: Readonly<Record<Quantifier, typeof all>> = { all, any, none };
