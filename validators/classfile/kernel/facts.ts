import { RESULT } from "./cells.js";
import { allocate, nextSerial, push, truncate } from "./heap.js";
import { get, type Int, set, u1 } from "./machine.js";
import { FACTS, isMarked, mark, SIZE, symbolOf } from "./symbols.js";

// What the sieve knows of a class at one release. It asks the host for each class when it first needs it.

const RELEASE = 0;
const UNTIL = 4;
export const FLAGS = 8;
export const PACKAGE = 12;
export const MEMBERS = 16;
/** See `settleSuperclass`. */
export const FINALS = 20;
const FACTS_SIZE = 24;

// The releases that load the referrer.
let firstRelease: Int = 0;
let endRelease: Int = 0;
let round: Int = 0;

/** From here on, RESULT gathers the names that `factsOf` knows nothing of. */
export function startRound(release: Int, until: Int): void {
  firstRelease = release;
  endRelease = until;
  round = nextSerial();
  truncate(RESULT, 0);
}

/** 0 until the host has described the class. */
export function factsOf(name: Int): Int {
  const facts = get(name + FACTS);
  if (facts !== 0 && get(facts + RELEASE) === firstRelease) return facts;
  if (!isMarked(name, round)) push(RESULT, name);
  mark(name, round);
  return 0;
}

/** Whether the jar has one sound copy of the class for as long as the referrer is loaded. */
export function isSteady(facts: Int): boolean {
  return facts !== 0 && get(facts + MEMBERS) !== 0 && get(facts + UNTIL) >= endRelease;
}

/** `members` is the table of the jar's copy, or 0 if it has no sound one. `until` is the release that replaces it. */
export function describeClass(name: Int, release: Int, until: Int, flags: Int, members: Int): void {
  if (get(name + FACTS) === 0) {
    set(name + FACTS, allocate(FACTS_SIZE));
    set(get(name + FACTS) + PACKAGE, packageOf(name));
  }
  const facts = get(name + FACTS);
  set(facts + RELEASE, release);
  set(facts + UNTIL, until);
  set(facts + FLAGS, flags);
  set(facts + MEMBERS, members);
  set(facts + FINALS, 0);
}

function packageOf(name: Int): Int {
  let length = get(name + SIZE);
  while (length > 0 && u1(name + length - 1) !== 0x2f) length--; // /
  return symbolOf(name, length);
}
