import * as Access from "./access.js";
import { HASH_FACTOR, QUEUE, RESULT, SCRATCH } from "./cells.js";
import { allocate, push, truncate } from "./heap.js";
import { attributeEnd, attributes, fields, findAttribute, memberSymbol, methods } from "./layout.js";
import { get, type Int, multiply, refuse, s4, set, u2 } from "./machine.js";
import { classEnd, classSymbol, majorVersion, textIs, textSymbol, valueSymbol, verifyTexts } from "./pool.js";
import { pushSupertypes } from "./summary.js";
import { pairOf, symbolOfList } from "./symbols.js";

// A JVM ignores an attribute in a class file that is older than the attribute (JVMS 4.7).
const NESTS_SINCE = 55;
const SEALED_SINCE = 61;

export const NO_MEMBER = -1;

const MEMBERS = SCRATCH;
const CODE_LENGTHS = QUEUE;

/**
 * Gives a table for `flagsIn` and `supertypesIn`, and then symbols: the members, their code lengths, the nest host, the nest's members and
 * the permitted subclasses, each of the last three 0 if absent. A member is its signature, its flags, and a number that is
 * equal for equal exceptions and constants. This checks the class as far as the full parse relies on it.
 */
export function readDeclarations(): void {
  verifyTexts();
  const table = newTable(u2(fields) + u2(methods));
  truncate(MEMBERS, 0);
  truncate(CODE_LENGTHS, 0);
  readMembers(fields, table);
  readMembers(methods, table);
  const synthetic = findAttribute(attributes, "Synthetic");
  if (synthetic !== 0) checkLength(synthetic, 0);

  truncate(RESULT, 0);
  push(RESULT, table);
  push(RESULT, symbolOfList(MEMBERS));
  push(RESULT, symbolOfList(CODE_LENGTHS));
  const host = attributeSince(NESTS_SINCE, "NestHost");
  if (host !== 0) checkLength(host, 2);
  push(RESULT, host === 0 ? 0 : classSymbol(u2(host)));
  push(RESULT, classList(attributeSince(NESTS_SINCE, "NestMembers")));
  push(RESULT, classList(attributeSince(SEALED_SINCE, "PermittedSubclasses")));
}

/** An open hash table: a mask, and then pairs of a signature and flags. The word before it has the supertypes. */
function newTable(count: Int): Int {
  let slots = 1;
  while (2 * slots <= 3 * count) slots *= 2;
  const table = allocate(8 + 8 * slots) + 4;
  set(table, slots - 1);
  truncate(SCRATCH, 0);
  pushSupertypes(SCRATCH);
  set(table - 4, symbolOfList(SCRATCH));
  return table;
}

/** A list of names, the superclass first. */
export function supertypesIn(table: Int): Int {
  return get(table - 4);
}

function slotIn(table: Int, signature: Int): Int {
  const mask = get(table);
  let slot = (multiply(signature, get(HASH_FACTOR)) >>> 13) & mask;
  while (get(table + 4 + 8 * slot) !== signature && get(table + 4 + 8 * slot) !== 0) slot = (slot + 1) & mask;
  return table + 4 + 8 * slot;
}

export function flagsIn(table: Int, signature: Int): Int {
  const slot = slotIn(table, signature);
  return get(slot) === 0 ? NO_MEMBER : get(slot + 4);
}

/** JVMS 4.5, 4.6 */
function readMembers(members: Int, table: Int): void {
  let at = members + 2;
  for (let left = u2(members); left > 0; left--) at = readMember(at, table);
}

function readMember(info: Int, table: Int): Int {
  let flags = u2(info);
  let details = 0;
  let codeLength = 0;
  let at = info + 8;
  for (let left = u2(info + 6); left > 0; left--) {
    const name = u2(at);
    const content = at + 6;
    if (info > methods && textIs(name, "Code")) codeLength = s4(content + 4);
    else if (textIs(name, "Exceptions")) {
      const end = listEnd(content);
      for (let next = content + 2; next < end; next += 2) details = pairOf(details, classSymbol(u2(next)));
    } else if (textIs(name, "ConstantValue")) {
      checkLength(content, 2);
      if ((flags & Access.FINAL) !== 0) details = pairOf(details, valueSymbol(u2(content)));
    } else if (textIs(name, "Synthetic")) {
      checkLength(content, 0);
      flags |= Access.SYNTHETIC;
    }
    at = attributeEnd(content);
  }
  const signature = memberSymbol(info);
  const slot = slotIn(table, signature);
  if (get(slot) !== 0) refuse("it declares $ twice with one descriptor", textSymbol(u2(info + 2)));
  set(slot, signature);
  set(slot + 4, flags);
  push(MEMBERS, signature);
  push(MEMBERS, flags);
  push(MEMBERS, details);
  push(CODE_LENGTHS, codeLength);
  return at;
}

function attributeSince(major: Int, name: string): Int {
  return majorVersion() < major ? 0 : findAttribute(attributes, name);
}

function classList(content: Int): Int {
  if (content === 0) return 0;
  const end = listEnd(content);
  truncate(SCRATCH, 0);
  for (let at = content + 2; at < end; at += 2) push(SCRATCH, classSymbol(u2(at)));
  return symbolOfList(SCRATCH);
}

/** For an attribute that is a count and that many indexes. */
function listEnd(content: Int): Int {
  const length = 2 + 2 * u2(content);
  if (content + length > classEnd) refuse("a count in an attribute exceeds its bytes");
  checkLength(content, length);
  return content + length;
}

function checkLength(content: Int, expected: Int): void {
  if (s4(content - 4) !== expected)
    refuse("its $ attribute has the wrong length", textSymbol(u2(content - 6)));
}
