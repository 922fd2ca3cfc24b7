import * as Tag from "../tags.js";
import { findAttribute } from "./layout.js";
import { type Int, refuse, s4, u1, u2 } from "./machine.js";
import { answer, answerEnd, CLASS_START } from "./memory.js";
import {
  addMark,
  BELOW_OWN_NAME,
  COMPARED,
  hasMark,
  nameOf,
  OWN_NAME,
  poolEnd,
  tagOf,
  textLength,
  textStart,
} from "./pool.js";

/** Stands for the enclosing class of a local class that does not name it. */
export const UNNAMED_ENCLOSING = -1;
export const NOT_A_MEMBER = -1;

const DOLLAR = 0x24;

/**
 * Answers with the flags, the name, the enclosing class or 0, the flags as a member class, the number of supertypes, those,
 * and then the nested classes. Each name is the offset of its text in the class.
 */
export function readHeader(): Int {
  const major = u2(CLASS_START + 6);
  if (major < 45) refuse("its class file version # is older than any Java", major);
  answer(u2(poolEnd));
  answer(offsetOfName(u2(poolEnd + 2)));

  const table = findAttribute("InnerClasses");
  const end = table === 0 ? 0 : table + 2 + 8 * u2(table);
  if (table !== 0 && end > table + s4(table - 4))
    refuse("its InnerClasses attribute is too short for its count");
  answerEnclosing(table, end);

  const superclass = u2(poolEnd + 4);
  answer(u2(poolEnd + 6) + (superclass === 0 ? 0 : 1));
  if (superclass !== 0) answer(offsetOfName(superclass));
  for (let next = 0; next < u2(poolEnd + 6); next++) answer(offsetOfName(u2(poolEnd + 8 + 2 * next)));

  for (let row = table + 2; row < end; row += 8) {
    if (nameIs(u2(row), OWN_NAME)) continue;
    // The row of a local or anonymous class names no outer class, but JLS 13.1 fixes how its name starts.
    const isNested = u2(row + 2) === 0 ? nameIs(u2(row), BELOW_OWN_NAME) : nameIs(u2(row + 2), OWN_NAME);
    if (isNested) answer(offsetOfName(u2(row)));
  }
  return answerEnd();
}

function offsetOfName(classIndex: Int): Int {
  return textStart(nameOf(classIndex)) - CLASS_START;
}

/** Nesting comes from InnerClasses and EnclosingMethod (JVMS 4.7.6, 4.7.7). A `$` in a name alone means nothing. */
function answerEnclosing(table: Int, end: Int): void {
  let own = 0;
  for (let row = table + 2; row < end; row += 8) if (nameIs(u2(row), OWN_NAME)) own = row;
  if (own === 0 || u2(own + 2) === 0) {
    answer(own === 0 ? 0 : enclosingOfLocal());
    answer(NOT_A_MEMBER);
  } else {
    answer(offsetOfName(u2(own + 2)));
    answer(u2(own + 6));
  }
}

function enclosingOfLocal(): Int {
  const attribute = findAttribute("EnclosingMethod");
  // A JVM skips the attribute in a class from before Java 5, so there it may hold anything.
  if (attribute !== 0 && u2(CLASS_START + 6) < 49 && tagOf(u2(attribute)) !== Tag.CLASS)
    return UNNAMED_ENCLOSING;
  return attribute === 0 ? UNNAMED_ENCLOSING : offsetOfName(u2(attribute));
}

/** Whether a class constant has the loaded class's name, or for BELOW_OWN_NAME that name and then a `$`. */
function nameIs(classIndex: Int, relation: Int): boolean {
  const name = nameOf(classIndex);
  if (!hasMark(name, COMPARED)) addMark(name, COMPARED | relationTo(name, nameOf(u2(poolEnd + 2))));
  return hasMark(name, relation);
}

function relationTo(name: Int, own: Int): Int {
  if (name === own) return OWN_NAME;
  const length = textLength(own);
  const start = textStart(name);
  const isAsLong = textLength(name) === length;
  if (textLength(name) < length || (!isAsLong && u1(start + length) !== DOLLAR)) return 0;
  const ownStart = textStart(own);
  for (let at = length - 1; at >= 0; at--) if (u1(start + at) !== u1(ownStart + at)) return 0;
  return isAsLong ? OWN_NAME : BELOW_OWN_NAME;
}
