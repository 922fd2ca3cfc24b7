import * as Access from "./access.js";
import { REFERENCES, REFERRER } from "./cells.js";
import { flagsIn, NO_MEMBER } from "./declarations.js";
import { factsOf, FINALS, FLAGS, isSteady, MEMBERS, PACKAGE, startRound } from "./facts.js";
import { lengthOf, truncate } from "./heap.js";
import { declarerOf, isAtOrBelow } from "./inheritance.js";
import { get, type Int, set } from "./machine.js";
import * as Op from "./opcodes.js";
import { FACTS, isConstructor, isMarked, mark, pairOf, SIZE } from "./symbols.js";
import * as Use from "./uses.js";

// Sifts the references that were read last, so that only a few must be resolved in full. Other classes may be loaded in
// between. It passes over those to an accessible class of the jar or to an accessible member that such a class declares
// or plainly inherits, and those that are settled. It judges nothing else, sound or not.

/**
 * Takes what it passes out of REFERENCES, for a class that is loaded from `release` up to `until`. Gives the classes that
 * it needs described to go on.
 */
export function sift(release: Int, until: Int): void {
  startRound(release, until);
  const own = factsOf(get(REFERRER));
  const rows = get(REFERENCES);
  let kept = rows;
  for (let row = rows; row < rows + 4 * lengthOf(REFERENCES); row += 4 * Use.ROW) {
    if (passes(row, own, release)) continue;
    for (let at = 0; at < 4 * Use.ROW; at += 4) set(kept + at, get(row + at));
    kept += 4 * Use.ROW;
  }
  truncate(REFERENCES, (kept - rows) >> 2);
}

function passes(row: Int, own: Int, release: Int): boolean {
  const kind = get(row);
  const owner = get(row + 4);
  const detail = get(row + 8);
  const target = factsOf(owner);
  if (own === 0 || target === 0) return false;
  if (isSteady(target) && linksPlainly(kind, target, detail, own, get(row + 12))) return true;
  if (kind === Use.EXTENDS && declaresNone(get(own + MEMBERS), get(target + FINALS))) return true;
  return isMarked(referenceSymbol(kind, owner, detail), -release);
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

function referenceSymbol(kind: Int, owner: Int, detail: Int): Int {
  return pairOf(pairOf(owner, detail), kind & ~Use.GUARDED);
}

/** A part of what links/check-reference.ts accepts. */
function linksPlainly(kind: Int, target: Int, member: Int, own: Int, holder: Int): boolean {
  const use = kind & Use.MASK;
  const classFlags = get(target + FLAGS);
  if (!has(classFlags, Access.PUBLIC) && !samePackage(target, own)) return false;
  if (use === Use.CLASS) return true;
  if (use === Use.NEW) return !has(classFlags, Access.ABSTRACT | Access.INTERFACE);

  const opcode = Op.GETSTATIC + use;
  if (opcode > Op.INVOKEINTERFACE) return false;
  const isField = opcode < Op.INVOKEVIRTUAL;
  if (!isField && has(kind, Use.ON_INTERFACE) !== has(classFlags, Access.INTERFACE)) return false;
  const declarer = declarerOf(target, member, isField);
  if (declarer === 0) return false;
  const flags = flagsIn(get(declarer + MEMBERS), member);
  const mayBeProtected = !isConstructor(member) || isConstructor(holder);
  if (
    declarer !== own &&
    !mayAccess(own, target, declarer, mayBeProtected ? flags : flags & ~Access.PROTECTED)
  )
    return false;
  if (has(flags, Access.STATIC) !== (opcode <= Op.PUTSTATIC || opcode === Op.INVOKESTATIC)) return false;
  if (opcode === Op.PUTSTATIC || opcode === Op.PUTFIELD) return declarer === own || !has(flags, Access.FINAL);
  return opcode !== Op.INVOKESPECIAL || !has(flags, Access.ABSTRACT);
}

function mayAccess(own: Int, target: Int, declarer: Int, flags: Int): boolean {
  if (has(flags, Access.PUBLIC)) return true;
  if (has(flags, Access.PRIVATE)) return false;
  return samePackage(own, declarer) || (has(flags, Access.PROTECTED) && isAtOrBelow(own, target));
}

function samePackage(one: Int, other: Int): boolean {
  return get(one + PACKAGE) === get(other + PACKAGE);
}

function has(flags: Int, wanted: Int): boolean {
  return (flags & wanted) !== 0;
}
