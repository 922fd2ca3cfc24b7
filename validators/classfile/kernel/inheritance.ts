import * as Access from "./access.js";
import { flagsIn, NO_MEMBER, supertypesIn } from "./declarations.js";
import { spend } from "./effort.js";
import { factsOf, FLAGS, isSteady, MEMBERS } from "./facts.js";
import { get, type Int } from "./machine.js";
import { isConstructor, SIZE } from "./symbols.js";

// The plain part of links/resolve.ts, for the sieve: a search through steady classes of the jar, each known by its facts.
// It gives up at any other class, and after a few steps, which also ends a cycle.

const MOST_STEPS = 16;
const STEP_COST = 16;

let stepsLeft: Int = 0;

/** The class or superclass that declares a member; 0 if that is not plain. */
export function declarerOf(type: Int, member: Int, isField: boolean): Int {
  stepsLeft = MOST_STEPS;
  for (let next = type; next !== 0; next = superclassOf(next)) {
    if (declares(next, member)) return next;
    if (isConstructor(member)) return 0;
    if (isField && !interfacesLack(next, member)) return 0;
  }
  return 0;
}

export function isAtOrBelow(type: Int, superclass: Int): boolean {
  stepsLeft = MOST_STEPS;
  for (let next = type; next !== 0; next = superclassOf(next)) if (next === superclass) return true;
  return false;
}

function declares(type: Int, member: Int): boolean {
  return flagsIn(get(type + MEMBERS), member) !== NO_MEMBER;
}

/** A field is sought in the interfaces first (JVMS 5.4.3.2). */
function interfacesLack(type: Int, field: Int): boolean {
  const names = supertypesIn(get(type + MEMBERS));
  for (let at = names + 4; at < names + get(names + SIZE); at += 4) {
    const face = stepTo(get(at));
    if (face === 0 || !isInterface(face) || declares(face, field) || !interfacesLack(face, field))
      return false;
  }
  return true;
}

function superclassOf(type: Int): Int {
  if (!isSteady(type) || isInterface(type)) return 0;
  const names = supertypesIn(get(type + MEMBERS));
  const superclass = get(names + SIZE) === 0 ? 0 : stepTo(get(names));
  return superclass === 0 || isInterface(superclass) ? 0 : superclass;
}

function stepTo(name: Int): Int {
  if (stepsLeft === 0) return 0;
  stepsLeft--;
  spend(STEP_COST);
  const facts = factsOf(name);
  return isSteady(facts) ? facts : 0;
}

function isInterface(type: Int): boolean {
  return (get(type + FLAGS) & Access.INTERFACE) !== 0;
}
