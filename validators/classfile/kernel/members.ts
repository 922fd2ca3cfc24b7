import * as Access from "../access.js";
import * as Tag from "../tags.js";
import * as F from "./format.js";
import * as Heap from "./heap.js";
import { RECORDS } from "./heap.js";
import { fieldTable, findAttribute, findIn, memberEnd, methodTable } from "./layout.js";
import { get, type Int, refuse, refuseLength, s4, set, u2, zero } from "./machine.js";
import { answer, answerEnd, CLASS_START, startAnswer } from "./memory.js";
import { classEnd, contentOf, nameOf, tagOf, textIs, textLength, textStart } from "./pool.js";
import { addRecord, addSignature } from "./records.js";
import { classifyTexts, SOME_INVALID } from "./texts.js";

// What the loaded class declares (JVMS 4.5 to 4.7).

// A JVM ignores an attribute in a class file that is older than the attribute (JVMS 4.7).
const NESTS_SINCE = 55;
const SEALED_SINCE = 61;
const WRONG_SYNTHETIC = "its Synthetic attribute has the wrong length";

/** Follows `begin`, and gives the address of the answer: the fields, and then the methods. */
export function listMembers(): Int {
  addMembers(fieldTable(), false);
  addMembers(methodTable(), true);
  const count = u2(fieldTable()) + u2(methodTable());
  let cells = 2;
  while (2 * cells < 3 * count + 2) cells *= 2;
  const table = Heap.allocate(0);
  Heap.appendCopy(RECORDS);
  zero(Heap.allocate(4 * cells), 4 * cells);
  set(table + 4 * F.LENGTH, Heap.sizeOf(RECORDS) + cells);
  set(table + 4 * F.MEMBER_COUNT, count);
  set(table + 4 * F.REPEATED_MEMBER, indexMembers(table + 4 * Heap.sizeOf(RECORDS), cells - 1, count));
  set(table + 4 * F.INDEX_MASK, cells - 1);
  Heap.settle();
  return table;
}

function addMembers(table: Int, areMethods: boolean): void {
  let at = table + 2;
  for (let left = u2(table); left > 0; left--) {
    const start = at;
    let flags = u2(start);
    let code = 0;
    let detail = 0;
    at += 8;
    for (let attributes = u2(start + 6); attributes > 0; attributes--) {
      const name = u2(at);
      if (areMethods && textIs(name, "Code")) code = at + 14 - CLASS_START;
      else if (textIs(name, areMethods ? "Exceptions" : "ConstantValue")) detail = at + 6 - CLASS_START;
      else if (textIs(name, "Synthetic")) flags |= Access.SYNTHETIC;
      at += 6 + s4(at + 2);
    }
    Heap.spend(4 * (textLength(u2(start + 2)) + textLength(u2(start + 4))));
    addSignature(u2(start + 2), u2(start + 4));
    addRecord(flags, start - CLASS_START, code, detail);
  }
}

function halfOf(member: Int, half: Int): Int {
  return Heap.item(RECORDS, F.FIRST_MEMBER + F.MEMBER * member + half);
}

/** Gives the number of the first member that repeats an earlier one, or -1. */
function indexMembers(index: Int, mask: Int, count: Int): Int {
  let repeated = -1;
  for (let member = 0; member < count; member++) {
    let cell = halfOf(member, F.LOW) & mask;
    for (; get(index + 4 * cell) !== 0; cell = (cell + 1) & mask) {
      const other = get(index + 4 * cell) - 1;
      if (halfOf(other, F.LOW) !== halfOf(member, F.LOW) || halfOf(other, F.HIGH) !== halfOf(member, F.HIGH))
        continue;
      if (repeated < 0) repeated = member;
      break;
    }
    set(index + 4 * cell, member + 1);
  }
  return repeated;
}

/**
 * Refuses all that would stop java-class-tools from reading the members. It answers with the offsets of names: that of the nest's
 * host or 0, and then the lists of the nest's members and of the permitted subclasses. Each list has its count first, or is just -1.
 */
export function listNest(): Int {
  if (classifyTexts() === SOME_INVALID) refuse("a text constant is not valid modified UTF-8");
  verifyMembers(fieldTable(), false);
  verifyMembers(methodTable(), true);
  verifyLength(findAttribute("Synthetic"), 0, WRONG_SYNTHETIC);
  const major = u2(CLASS_START + 6);
  const host = major < NESTS_SINCE ? 0 : findAttribute("NestHost");
  verifyLength(host, 2, "its NestHost attribute has the wrong length");
  startAnswer(classEnd - CLASS_START);
  answer(host === 0 ? 0 : textStart(nameOf(u2(host))) - CLASS_START);
  answerClasses(
    major < NESTS_SINCE ? 0 : findAttribute("NestMembers"),
    "its NestMembers attribute has the wrong length",
  );
  answerClasses(
    major < SEALED_SINCE ? 0 : findAttribute("PermittedSubclasses"),
    "its PermittedSubclasses attribute has the wrong length",
  );
  return answerEnd();
}

function verifyMembers(table: Int, areMethods: boolean): void {
  let member = table + 2;
  for (let left = u2(table); left > 0; left--) {
    let at = member + 8;
    for (let attributes = u2(member + 6); attributes > 0; attributes--) {
      if (areMethods && textIs(u2(at), "Exceptions"))
        verifyClasses(at + 6, "its Exceptions attribute has the wrong length");
      else if (!areMethods && textIs(u2(at), "ConstantValue")) verifyConstant(at + 6, u2(member));
      at += 6 + s4(at + 2);
    }
    verifyLength(findIn(member + 6, "Synthetic"), 0, WRONG_SYNTHETIC);
    member = memberEnd(member);
  }
}

function verifyConstant(content: Int, flags: Int): void {
  verifyLength(content, 2, "its ConstantValue attribute has the wrong length");
  const tag = tagOf(u2(content));
  if ((flags & Access.FINAL) !== 0 && (tag < Tag.INTEGER || tag > Tag.DOUBLE))
    contentOf(u2(content), Tag.STRING);
}

/** `content` is 0 for an attribute that is absent. */
function verifyLength(content: Int, length: Int, message: string): void {
  if (content !== 0 && s4(content - 4) !== length) refuseLength(message);
}

/** For an attribute that is a count and that many classes. */
function verifyClasses(content: Int, message: string): void {
  const length = 2 + 2 * u2(content);
  if (content + length > classEnd) refuseLength("a count in an attribute exceeds its bytes");
  verifyLength(content, length, message);
  for (let at = content + 2; at < content + length; at += 2) nameOf(u2(at));
}

function answerClasses(content: Int, message: string): void {
  answer(content === 0 ? -1 : u2(content));
  if (content === 0) return;
  verifyClasses(content, message);
  for (let next = 1; next <= u2(content); next++)
    answer(textStart(nameOf(u2(content + 2 * next))) - CLASS_START);
}
