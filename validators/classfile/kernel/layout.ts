import * as Tag from "../tags.js";
import { type Int, refuse, refuseLength, s4, set, u2 } from "./machine.js";
import { answer, answerEnd, CLASS_START, PADDING, startAnswer } from "./memory.js";
import { classEnd, constantCount, contentOf, indexPool, placeOf, poolEnd, textIs } from "./pool.js";

// Where the parts of the loaded class lie (JVMS 4.1). Loading checks every count and length against the bytes.

const ACC_MODULE = 0x8000;
const CUT_SHORT = "it is cut short, or a count or length in it exceeds its bytes";

// Each of these is the place of a table's count.
let fields: Int = 0;
let methods: Int = 0;
let attributes: Int = 0;

/** The host must have put the class at CLASS_START. */
export function load(length: Int): void {
  for (let at = 0; at < PADDING; at += 4) set(CLASS_START + length + at, 0);
  startAnswer(length);
  indexPool(length);
  fields = poolEnd + 8 + 2 * u2(poolEnd + 6); // interfaces_count
  methods = skipMembers(fields, false);
  attributes = skipMembers(methods, true);
  const extra = classEnd - skipAttributes(attributes, false);
  // The module system, unlike a class loader, does not look behind the end.
  if (extra > 0 && u2(poolEnd) !== ACC_MODULE) refuse("it has # extra bytes at its end", extra);
}

/** Answers with the offsets of the end of the pool, of the three tables, and of each constant. */
export function listParts(): Int {
  answer(poolEnd - CLASS_START);
  answer(fields - CLASS_START);
  answer(methods - CLASS_START);
  answer(attributes - CLASS_START);
  for (let index = 0; index < constantCount; index++)
    answer(placeOf(index) === 0 ? 0 : placeOf(index) - CLASS_START);
  return answerEnd();
}

/** The place of the count of fields. */
export function fieldTable(): Int {
  return fields;
}

/** The place of the count of methods. */
export function methodTable(): Int {
  return methods;
}

/** Where the field or method that starts here ends. */
export function memberEnd(member: Int): Int {
  let at = member + 8;
  for (let left = u2(member + 6); left > 0; left--) at += 6 + s4(at + 2);
  return at;
}

function skipMembers(table: Int, areMethods: boolean): Int {
  if (table + 2 > classEnd) refuseLength(CUT_SHORT);
  let at = table + 2;
  for (let left = u2(table); left > 0; left--) {
    if (at + 8 > classEnd) refuseLength(CUT_SHORT);
    contentOf(u2(at + 2), Tag.UTF8); // name_index
    contentOf(u2(at + 4), Tag.UTF8); // descriptor_index
    at = skipAttributes(at + 6, areMethods);
  }
  return at;
}

function skipAttributes(table: Int, ofMethod: boolean): Int {
  if (table + 2 > classEnd) refuseLength(CUT_SHORT);
  let at = table + 2;
  for (let left = u2(table); left > 0; left--) {
    const length = s4(at + 2);
    if (length < 0 || length > classEnd - at - 6) refuseLength(CUT_SHORT);
    contentOf(u2(at), Tag.UTF8);
    if (ofMethod && textIs(u2(at), "Code")) verifyCode(at + 6, at + 6 + length);
    at += 6 + length;
  }
  return at;
}

/** The instructions, the exception handlers and the attributes must just fill a Code attribute (JVMS 4.7.3). */
function verifyCode(content: Int, end: Int): void {
  const length = s4(content + 4); // code_length
  const handlers = length < 0 || length > end - content - 8 ? end : content + 8 + length;
  const table = handlers + 2 + 8 * u2(handlers);
  if (table + 2 > end || skipAttributes(table, false) !== end)
    refuse("a method's Code attribute has the wrong length");
}

/** The content of one of the class's own attributes, or 0 if it has none of that name. */
export function findAttribute(name: string): Int {
  return findIn(attributes, name);
}

/** The same in the table of attributes whose count lies here. */
export function findIn(table: Int, name: string): Int {
  let at = table + 2;
  for (let left = u2(table); left > 0; left--) {
    if (textIs(u2(at), name)) return at + 6;
    at += 6 + s4(at + 2);
  }
  return 0;
}

export function attributeEnd(content: Int): Int {
  return content + s4(content - 4);
}
