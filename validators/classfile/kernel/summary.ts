import { RESULT } from "./cells.js";
import { push, truncate } from "./heap.js";
import { type Int, refuse, u1, u2 } from "./machine.js";
import { attributeEnd, attributes, findAttribute } from "./layout.js";
import {
  classStart,
  classSymbol,
  majorVersion,
  nameOf,
  poolEnd,
  textEnd,
  textHolds,
  textLength,
  textStart,
  textSymbol,
} from "./pool.js";
import { sameBytes } from "./symbols.js";

/** In place of the enclosing class of a local class that does not name it. */
export const UNNAMED_ENCLOSING = -1;
export const NOT_A_MEMBER = -1;

/**
 * Gives the minor and major version, the flags, the name, the enclosing class, the flags as a member class, the number of
 * supertypes, those, and the nested classes.
 */
export function summarize(): void {
  if (majorVersion() < 45) refuse("its class file version # is older than any Java", majorVersion());
  const name = nameOf(u2(poolEnd + 2));
  truncate(RESULT, 0);
  push(RESULT, u2(classStart + 4));
  push(RESULT, majorVersion());
  push(RESULT, u2(poolEnd));
  push(RESULT, textSymbol(name));

  const table = findAttribute(attributes, "InnerClasses");
  const end = table === 0 ? 0 : table + 2 + 8 * u2(table);
  if (table !== 0 && end > attributeEnd(table))
    refuse("its InnerClasses attribute is too short for its count");
  addEnclosing(name, table, end);

  push(RESULT, u2(poolEnd + 6) + (u2(poolEnd + 4) === 0 ? 0 : 1));
  pushSupertypes(RESULT);

  for (let row = table + 2; row < end; row += 8) {
    if (!isNamed(u2(row), name) && isNestedIn(row, name)) push(RESULT, classSymbol(u2(row)));
  }
}

/** The superclass, if there is one, and then the interfaces. */
export function pushSupertypes(list: Int): void {
  if (u2(poolEnd + 4) !== 0) push(list, classSymbol(u2(poolEnd + 4)));
  for (let next = 0; next < u2(poolEnd + 6); next++) push(list, classSymbol(u2(poolEnd + 8 + 2 * next)));
}

function isNamed(classIndex: Int, name: Int): boolean {
  return nameOf(classIndex) === name || textHolds(nameOf(classIndex), textStart(name), textLength(name));
}

/** From InnerClasses and EnclosingMethod (JVMS 4.7.6, 4.7.7). A `$` in a name alone means nothing. */
function addEnclosing(name: Int, table: Int, end: Int): void {
  let enclosing = 0;
  let memberFlags = NOT_A_MEMBER;
  for (let row = table + 2; row < end; row += 8) {
    if (!isNamed(u2(row), name)) continue;
    const outer = u2(row + 2);
    enclosing = outer === 0 ? enclosingOfLocal() : classSymbol(outer);
    memberFlags = outer === 0 ? NOT_A_MEMBER : u2(row + 6);
  }
  push(RESULT, enclosing);
  push(RESULT, memberFlags);
}

function enclosingOfLocal(): Int {
  const attribute = findAttribute(attributes, "EnclosingMethod");
  return attribute === 0 ? UNNAMED_ENCLOSING : classSymbol(u2(attribute));
}

/** A row for a local or anonymous class names no outer class, but JLS 13.1 fixes how its name starts. */
function isNestedIn(row: Int, name: Int): boolean {
  if (u2(row + 2) !== 0) return isNamed(u2(row + 2), name);
  const inner = nameOf(u2(row));
  const length = textLength(name);
  return (
    textStart(inner) + length < textEnd(inner) &&
    u1(textStart(inner) + length) === 0x24 && // $
    sameBytes(textStart(inner), textStart(name), length)
  );
}
