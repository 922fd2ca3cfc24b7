import * as Access from "./access.js";
import { REFERENCES, REFERRER, RESULT } from "./cells.js";
import { flagsIn, NO_MEMBER } from "./declarations.js";
import { allocate, item, lengthOf, nextSerial, push, truncate } from "./heap.js";
import { get, type Int, set, u1 } from "./machine.js";
import * as Op from "./opcodes.js";
import { FACTS, isMarked, mark, pairOf, SIZE, symbolOf } from "./symbols.js";
import * as Use from "./uses.js";

// Sifts the references that were read last, so that only a few must be resolved in full. Other classes may be loaded in
// between. It passes over those to an accessible class of the jar or to an accessible member that such a class declares
// itself, and those that are settled. It judges nothing else, sound or not.

// What is known of a class at one release.
const RELEASE = 0;
const UNTIL = 4;
const FLAGS = 8;
const PACKAGE = 12;
const MEMBERS = 16;
/** See `settleSuperclass`. */
const FINALS = 20;
const FACTS_SIZE = 24;

/** Gives the referrer and the owners that `describeOwner` has not been told of for this release. */
export function listUnknownOwners(release: Int): void {
  const round = nextSerial();
  truncate(RESULT, 0);
  addIfUnknown(get(REFERRER), release, round);
  for (let row = 0; row < lengthOf(REFERENCES); row += Use.ROW)
    addIfUnknown(item(REFERENCES, row + 1), release, round);
}

function addIfUnknown(name: Int, release: Int, round: Int): void {
  const facts = get(name + FACTS);
  if ((facts !== 0 && get(facts + RELEASE) === release) || isMarked(name, round)) return;
  mark(name, round);
  push(RESULT, name);
}

/** `members` is the table of the jar's copy, or 0 if it has no sound one. `until` is the release that replaces it. */
export function describeOwner(owner: Int, release: Int, until: Int, flags: Int, members: Int): void {
  if (get(owner + FACTS) === 0) {
    set(owner + FACTS, allocate(FACTS_SIZE));
    set(get(owner + FACTS) + PACKAGE, packageOf(owner));
  }
  const facts = get(owner + FACTS);
  set(facts + RELEASE, release);
  set(facts + UNTIL, until);
  set(facts + FLAGS, flags);
  set(facts + MEMBERS, members);
  set(facts + FINALS, 0);
}

/** Notes that a reference links for every caller, from this release on. */
export function settle(kind: Int, owner: Int, detail: Int, release: Int): void {
  mark(referenceSymbol(kind, owner, detail), -release);
}

/** Notes that any class may extend this one, if it declares none of `finals`, which is a list of signatures. */
export function settleSuperclass(owner: Int, finals: Int): void {
  set(get(owner + FACTS) + FINALS, finals);
}

function declaresNone(table: Int, signatures: Int): boolean {
  if (table === 0 || signatures === 0) return false;
  for (let at = signatures; at < signatures + get(signatures + SIZE); at += 4)
    if (flagsIn(table, get(at)) !== NO_MEMBER) return false;
  return true;
}

/** Gives the references that are left for a class that is loaded from `release` up to `until`. */
export function listUnsifted(release: Int, until: Int): void {
  const own = get(get(REFERRER) + FACTS);
  truncate(RESULT, 0);
  for (let row = 0; row < lengthOf(REFERENCES); row += Use.ROW) {
    const kind = item(REFERENCES, row);
    const owner = item(REFERENCES, row + 1);
    const detail = item(REFERENCES, row + 2);
    const facts = get(owner + FACTS);
    const isSteady = get(facts + MEMBERS) !== 0 && get(facts + UNTIL) >= until;
    if (
      isSteady &&
      linksPlainly(kind, facts, detail, owner === get(REFERRER), get(facts + PACKAGE) === get(own + PACKAGE))
    )
      continue;
    if (kind === Use.EXTENDS && declaresNone(get(own + MEMBERS), get(facts + FINALS))) continue;
    if (isMarked(referenceSymbol(kind, owner, detail), -release)) continue;
    for (let word = 0; word < Use.ROW; word++) push(RESULT, item(REFERENCES, row + word));
  }
}

function referenceSymbol(kind: Int, owner: Int, detail: Int): Int {
  return pairOf(pairOf(owner, detail), kind & ~Use.GUARDED);
}

function packageOf(name: Int): Int {
  let length = get(name + SIZE);
  while (length > 0 && u1(name + length - 1) !== 0x2f) length--; // /
  return symbolOf(name, length);
}

/** A part of what links/check-reference.ts accepts. */
function linksPlainly(kind: Int, facts: Int, member: Int, isOwn: boolean, isNear: boolean): boolean {
  const use = kind & Use.MASK;
  const classFlags = get(facts + FLAGS);
  if (!isNear && !has(classFlags, Access.PUBLIC)) return false;
  if (use === Use.CLASS) return true;
  if (use === Use.NEW) return !has(classFlags, Access.ABSTRACT | Access.INTERFACE);

  const opcode = Op.GETSTATIC + use;
  const flags = opcode > Op.INVOKEINTERFACE ? NO_MEMBER : flagsIn(get(facts + MEMBERS), member);
  if (flags === NO_MEMBER) return false;
  if (opcode >= Op.INVOKEVIRTUAL && has(kind, Use.ON_INTERFACE) !== has(classFlags, Access.INTERFACE))
    return false;
  if (!isOwn && !has(flags, Access.PUBLIC) && (!isNear || has(flags, Access.PRIVATE))) return false;
  if (has(flags, Access.STATIC) !== (opcode <= Op.PUTSTATIC || opcode === Op.INVOKESTATIC)) return false;
  if (opcode === Op.PUTSTATIC || opcode === Op.PUTFIELD) return isOwn || !has(flags, Access.FINAL);
  return opcode !== Op.INVOKESPECIAL || !has(flags, Access.ABSTRACT);
}

function has(flags: Int, wanted: Int): boolean {
  return (flags & wanted) !== 0;
}
