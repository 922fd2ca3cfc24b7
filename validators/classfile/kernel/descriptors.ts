import { spend } from "./effort.js";
import { type Int, u1 } from "./machine.js";
import { nameOf, textLength, textStart } from "./pool.js";
import { symbolOf } from "./symbols.js";

// Walks the types of a field's or method's descriptor (JVMS 4.3): from `nextType`, each reaches to its `typeEnd`.

const BRACKET = 0x5b;
const LETTER_L = 0x4c;
const SEMICOLON = 0x3b;
const STEPS_PER_TYPE = 24;

/** Whether a class constant holds the descriptor of an array in place of a name (JVMS 4.4.1). */
export function isArray(classIndex: Int): boolean {
  const name = nameOf(classIndex);
  return textLength(name) > 0 && u1(textStart(name)) === BRACKET;
}

/** Where the next whole type starts, or else `end`. */
export function nextType(from: Int, end: Int): Int {
  spend(STEPS_PER_TYPE);
  let at = from;
  while (at < end && (u1(at) === 0x28 || u1(at) === 0x29)) at++; // parentheses
  return at < end && typeEnd(at, end) <= end ? at : end;
}

/** Past the brackets of an array type. */
export function elementOf(type: Int, end: Int): Int {
  let at = type;
  while (at < end && u1(at) === BRACKET) at++;
  return at;
}

export function typeEnd(type: Int, end: Int): Int {
  let at = elementOf(type, end);
  if (u1(at) === LETTER_L) while (at < end && u1(at) !== SEMICOLON) at++;
  return at + 1;
}

/** Where the name of the class starts that a type is, or is an array of; 0 for primitives. It ends before the type's last byte. */
export function classNameIn(type: Int, end: Int): Int {
  const element = elementOf(type, end);
  return u1(element) === LETTER_L ? element + 1 : 0;
}

/** A method's result, or a field's one type; `end` if there is none. */
export function lastType(start: Int, end: Int): Int {
  let last = end;
  for (let type = nextType(start, end); type < end; type = nextType(typeEnd(type, end), end)) last = type;
  return last;
}

/** The symbol of the class that a type is, or is an array of; 0 for primitives. */
export function classOfType(type: Int, end: Int): Int {
  const name = type < end ? classNameIn(type, end) : 0;
  return name === 0 ? 0 : symbolOf(name, typeEnd(type, end) - 1 - name);
}
