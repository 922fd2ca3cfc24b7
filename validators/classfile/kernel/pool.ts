import { POOL_INDEX } from "./cells.js";
import { allowFor, spend } from "./effort.js";
import { reserve } from "./heap.js";
import { get, type Int, refuse, refuseTag, s4, set, u1, u2 } from "./machine.js";
import { pairOf, sameBytes, signatureOf, symbolOf } from "./symbols.js";
import * as Tag from "./tags.js";

// The constant pool of the class that is loaded. Every position in a class is an address in the memory.

export const WRONG_CONSTANT = "it refers to a constant that is missing or of the wrong kind";

export let classStart: Int = 0;
export let classEnd: Int = 0;
export let constantCount: Int = 0;
/** Where the class's access flags lie. */
export let poolEnd: Int = 0;

/** Each index has a row of three words: its constant's place, its symbol once it is known, and how code uses it. */
let rows: Int = 0;
const ROW = 12;

export function indexPool(start: Int, length: Int): void {
  if (length === 0) refuse("it is empty");
  if (u2(start) !== 0xcafe || u2(start + 2) !== 0xbabe)
    refuse("it does not start with the magic number CAFEBABE");
  allowFor(length);
  classStart = start;
  classEnd = start + length;
  constantCount = u2(start + 8);
  // No constant is shorter than three bytes, so a count that lies reserves nothing.
  rows = reserve(POOL_INDEX, ROW * ((constantCount < length ? constantCount : length) + 2));
  setRow(0, 0);
  let at = start + 10;
  let index = 1;
  for (; index < constantCount && at <= classEnd - 3; index++) {
    const tag = u1(at);
    setRow(index, at);
    at += tag === Tag.UTF8 ? 3 + u2(at + 1) : constantLength(index, tag);
    if (tag === Tag.LONG || tag === Tag.DOUBLE) setRow(++index, 0); // these take two indexes
  }
  if (index < constantCount || at >= classEnd) refuse("it is cut short inside its constant pool");
  poolEnd = at;
  verifyTargets();
}

/** Address 0 holds 0, which is the tag of an index without a constant. */
function setRow(index: Int, place: Int): void {
  set(rows + ROW * index, place);
  set(rows + ROW * index + 4, 0);
  set(rows + ROW * index + 8, 0);
}

/** With the tag's own byte. */
function constantLength(index: Int, tag: Int): Int {
  const length = tag > Tag.PACKAGE ? 0 : "000559933555500435533".charCodeAt(tag) - 0x30;
  if (length === 0) refuseTag(index, tag, majorVersion());
  return length;
}

function verifyTargets(): void {
  for (let index = 1; index < constantCount; index++) {
    const tag = tagOf(index);
    if (tag < Tag.CLASS || tag === Tag.METHOD_HANDLE || tag > Tag.INVOKE_DYNAMIC) continue;
    if (isMemberTag(tag)) contentOf(first(index), Tag.CLASS);
    else if (tag < Tag.DYNAMIC) contentOf(first(index), Tag.UTF8);
    if (tag === Tag.NAME_AND_TYPE) contentOf(second(index), Tag.UTF8);
    else if (isMemberTag(tag) || tag >= Tag.DYNAMIC) contentOf(second(index), Tag.NAME_AND_TYPE);
  }
}

/** JVMS 4.4.7 */
export function verifyTexts(): void {
  for (let row = rows + ROW; row < rows + ROW * constantCount; row += ROW) {
    const place = get(row);
    if (u1(place) !== Tag.UTF8) continue;
    const start = place + 3;
    const end = start + u2(place + 1);
    if (!isPlainAscii(start, end) && !isModifiedUtf8(start, end))
      refuse("a text constant is not valid modified UTF-8");
  }
}

function isModifiedUtf8(start: Int, end: Int): boolean {
  let at = start;
  while (at < end) {
    const lead = u1(at++);
    if (lead > 0 && lead < 0x80) continue;
    if (lead < 0xc0 || lead >= 0xf0) return false;
    for (let rest = lead < 0xe0 ? 1 : 2; rest > 0; rest--)
      if (at === end || (u1(at++) & 0xc0) !== 0x80) return false;
  }
  return true;
}

/** Whether there are four bytes or more, and none is zero or has its high bit. The last word may overlap the one before. */
function isPlainAscii(start: Int, end: Int): boolean {
  if (end - start < 4) return false;
  let faults = faultsIn(get(end - 4));
  for (let at = start; at < end - 4; at += 4) faults |= faultsIn(get(at));
  return faults === 0;
}

function faultsIn(word: Int): Int {
  return (word | ((word & 0x7f7f7f7f) - 0x01010101)) & ~0x7f7f7f7f;
}

export function majorVersion(): Int {
  return u2(classStart + 6);
}

export function isMemberTag(tag: Int): boolean {
  return tag >= Tag.FIELD && tag <= Tag.INTERFACE_METHOD;
}

export function placeOf(index: Int): Int {
  return index < constantCount ? get(rows + ROW * index) : 0;
}

export function tagOf(index: Int): Int {
  return u1(placeOf(index));
}

/** Where the constant's content lies. It must have this tag. */
export function contentOf(index: Int, tag: Int): Int {
  const place = placeOf(index);
  if (u1(place) !== tag) refuse(WRONG_CONSTANT);
  return place + 1;
}

/** The first index that a constant holds. */
export function first(index: Int): Int {
  return u2(placeOf(index) + 1);
}

export function second(index: Int): Int {
  return u2(placeOf(index) + 3);
}

/** The member that a method handle names; 0 if it names something else. */
export function handleTarget(handle: Int): Int {
  const member = u2(contentOf(handle, Tag.METHOD_HANDLE) + 1);
  return isMemberTag(tagOf(member)) ? member : 0;
}

/** The address of a word that is 0 for a class that was just loaded. */
export function usesCell(index: Int): Int {
  return rows + ROW * index + 8;
}

export function textStart(index: Int): Int {
  return contentOf(index, Tag.UTF8) + 2;
}

/** For a walk through the text, which is counted. */
export function textEnd(index: Int): Int {
  spend(2 * textLength(index));
  return textStart(index) + textLength(index);
}

export function textLength(index: Int): Int {
  return u2(contentOf(index, Tag.UTF8));
}

export function textIs(index: Int, ascii: string): boolean {
  if (textLength(index) !== ascii.length) return false;
  const start = textStart(index);
  for (let at = 0; at < ascii.length; at++) if (u1(start + at) !== ascii.charCodeAt(at)) return false;
  return true;
}

export function textHolds(index: Int, start: Int, length: Int): boolean {
  if (textLength(index) !== length) return false;
  spend(length >> 2);
  return sameBytes(textStart(index), start, length);
}

/** The index of a class constant's text. */
export function nameOf(classIndex: Int): Int {
  return u2(contentOf(classIndex, Tag.CLASS));
}

/** The index of the descriptor of a field, method or dynamic constant. */
export function descriptorOf(index: Int): Int {
  return second(second(index));
}

export function textSymbol(index: Int): Int {
  const start = textStart(index);
  const cell = rows + ROW * index + 4;
  if (get(cell) === 0) set(cell, symbolOf(start, u2(start - 2)));
  return get(cell);
}

export function classSymbol(index: Int): Int {
  return textSymbol(nameOf(index));
}

export function signatureSymbol(nameIndex: Int, descriptorIndex: Int): Int {
  spend(4 * (textLength(nameIndex) + textLength(descriptorIndex)));
  return signatureOf(
    textStart(nameIndex),
    textLength(nameIndex),
    textStart(descriptorIndex),
    textLength(descriptorIndex),
  );
}

/** Equal for equal values of a field's constant (JVMS 4.7.2). */
export function valueSymbol(index: Int): Int {
  const tag = tagOf(index);
  if (tag === Tag.STRING) return pairOf(tag, textSymbol(first(index)));
  if (tag < Tag.INTEGER || tag > Tag.DOUBLE) refuse(WRONG_CONSTANT);
  const at = contentOf(index, tag);
  return pairOf(tag, pairOf(s4(at), tag < Tag.LONG ? 0 : s4(at + 4)));
}
