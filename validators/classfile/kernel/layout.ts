import { CLASS_BYTES, METHODS, RESULT } from "./cells.js";
import { spend } from "./effort.js";
import { item, lengthOf, push, reserve, truncate } from "./heap.js";
import { clear, get, type Int, refuse, s4, u2 } from "./machine.js";
import {
  classEnd,
  classStart,
  constantCount,
  contentOf,
  indexPool,
  placeOf,
  poolEnd,
  signatureSymbol,
  textIs,
} from "./pool.js";
import * as Tag from "./tags.js";

// Where the parts of the loaded class lie (JVMS 4.1). Loading checks every count and length against the bytes.

const CUT_SHORT = "it is cut short, or a count or length in it exceeds its bytes";
/** Zeros after the class, so that a read of a few bytes past a checked position always gives the same. */
const PADDING = 32;

// The tables, each at its count.
export let fields: Int = 0;
export let methods: Int = 0;
export let attributes: Int = 0;

/** Where the host must put a class before it calls `load`. */
export function reserveClass(length: Int): Int {
  return reserve(CLASS_BYTES, length + PADDING);
}

export function load(length: Int): void {
  clear(get(CLASS_BYTES) + length, PADDING);
  indexPool(get(CLASS_BYTES), length);
  truncate(METHODS, 0);
  fields = poolEnd + 8 + 2 * u2(poolEnd + 6); // interfaces_count
  methods = skipMembers(fields, false);
  attributes = skipMembers(methods, true);
  const extra = classEnd - skipAttributes(attributes, 0);
  if (extra > 0) refuse("it has # extra bytes at its end", extra);
}

/** Gives the offsets of the end of the pool, of the three tables, and of each constant. */
export function listParts(): void {
  truncate(RESULT, 0);
  push(RESULT, poolEnd - classStart);
  push(RESULT, fields - classStart);
  push(RESULT, methods - classStart);
  push(RESULT, attributes - classStart);
  for (let index = 0; index < constantCount; index++)
    push(RESULT, placeOf(index) === 0 ? 0 : placeOf(index) - classStart);
}

function skipMembers(table: Int, areMethods: boolean): Int {
  if (table + 2 > classEnd) refuse(CUT_SHORT);
  let at = table + 2;
  for (let left = u2(table); left > 0; left--) {
    if (at + 8 > classEnd) refuse(CUT_SHORT);
    contentOf(u2(at + 2), Tag.UTF8); // name_index
    contentOf(u2(at + 4), Tag.UTF8); // descriptor_index
    at = skipAttributes(at + 6, areMethods ? at : 0);
  }
  return at;
}

/** `method` is the method that owns the table, or 0. */
function skipAttributes(table: Int, method: Int): Int {
  if (table + 2 > classEnd) refuse(CUT_SHORT);
  let at = table + 2;
  for (let left = u2(table); left > 0; left--) {
    const length = s4(at + 2);
    if (length < 0 || length > classEnd - at - 6) refuse(CUT_SHORT);
    contentOf(u2(at), Tag.UTF8);
    if (method !== 0 && textIs(u2(at), "Code")) noteCode(method, at + 6, at + 6 + length);
    at += 6 + length;
  }
  return at;
}

/** JVMS 4.7.3 */
function noteCode(method: Int, content: Int, end: Int): void {
  const length = s4(content + 4); // code_length
  const start = content + 8;
  const fits = length >= 0 && length <= end - start && codeAttributes(start) + 2 <= end;
  if (!fits || skipAttributes(codeAttributes(start), 0) !== end)
    refuse("a method's Code attribute has the wrong length");
  push(METHODS, method);
  push(METHODS, start);
}

/** The content of an attribute in a table; 0 if there is none. */
export function findAttribute(table: Int, name: string): Int {
  spend(4 * u2(table));
  let at = table + 2;
  for (let left = u2(table); left > 0; left--) {
    if (textIs(u2(at), name)) return at + 6;
    at = attributeEnd(at + 6);
  }
  return 0;
}

export function attributeEnd(content: Int): Int {
  return content + s4(content - 4);
}

/** The signature of the field or method at `info`. */
export function memberSymbol(info: Int): Int {
  return signatureSymbol(u2(info + 2), u2(info + 4));
}

// The methods that have code, by their number. A method's code is known by where its instructions start.

export function bodyCount(): Int {
  return lengthOf(METHODS) >> 1;
}

export function bodyMethod(body: Int): Int {
  return item(METHODS, 2 * body);
}

export function bodyCode(body: Int): Int {
  return item(METHODS, 2 * body + 1);
}

/** Also where the table of exception handlers lies. */
export function codeEnd(code: Int): Int {
  return attributeEnd(code);
}

export function codeAttributes(code: Int): Int {
  return codeEnd(code) + 2 + 8 * u2(codeEnd(code));
}
