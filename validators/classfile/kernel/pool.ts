import * as Tag from "../tags.js";
import { get, type Int, refuse, refuseTag, set, u1, u2 } from "./machine.js";
import { CLASS_START, ROWS } from "./memory.js";

// The constant pool of the class that is loaded. Every position in a class is an address in the memory.

export const WRONG_CONSTANT = "it refers to a constant that is missing or of the wrong kind";

export let classEnd: Int = 0;
export let constantCount: Int = 0;
/** Where the class's access flags lie. */
export let poolEnd: Int = 0;

// A row holds the place of its constant, and for a text its hash and what has been found out about it.
const ROW = 12;
export const HASH = 4;
export const MARKS = 8;

export function rowOf(index: Int): Int {
  return ROWS + ROW * index;
}

export function indexPool(length: Int): void {
  if (length === 0) refuse("it is empty");
  if (u2(CLASS_START) !== 0xcafe || u2(CLASS_START + 2) !== 0xbabe)
    refuse("it does not start with the magic number CAFEBABE");
  classEnd = CLASS_START + length;
  constantCount = u2(CLASS_START + 8);
  let at = CLASS_START + 10;
  let index = 1;
  for (; index < constantCount && at <= classEnd - 3; index++) {
    const tag = u1(at);
    setRow(index, at);
    at += tag === Tag.UTF8 ? 3 + u2(at + 1) : constantLength(index, tag);
    if (tag === Tag.LONG || tag === Tag.DOUBLE) setRow(++index, 0); // These take two indexes.
  }
  if (index < constantCount || at >= classEnd) refuse("it is cut short inside its constant pool");
  poolEnd = at;
  verifyTargets();
}

/** Address 0 holds 0, which is the tag of an index without a constant. */
function setRow(index: Int, place: Int): void {
  set(rowOf(index), place);
  set(rowOf(index) + HASH, 0);
  set(rowOf(index) + MARKS, 0);
}

/** The length includes the tag's own byte. */
function constantLength(index: Int, tag: Int): Int {
  const length = tag > Tag.PACKAGE ? 0 : "000559933555500435533".charCodeAt(tag) - 0x30;
  if (length === 0) refuseTag(index, tag, u2(CLASS_START + 6));
  return length;
}

function verifyTargets(): void {
  for (let index = 1; index < constantCount; index++) {
    const tag = tagOf(index);
    if (tag < Tag.CLASS || tag === Tag.METHOD_HANDLE || tag > Tag.INVOKE_DYNAMIC) continue;
    if (Tag.isMember(tag)) contentOf(first(index), Tag.CLASS);
    else if (tag < Tag.DYNAMIC) contentOf(first(index), Tag.UTF8);
    if (tag === Tag.NAME_AND_TYPE) contentOf(second(index), Tag.UTF8);
    else if (Tag.isMember(tag) || tag >= Tag.DYNAMIC) contentOf(second(index), Tag.NAME_AND_TYPE);
  }
}

export function placeOf(index: Int): Int {
  return index < constantCount ? get(rowOf(index)) : 0;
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

export function textStart(index: Int): Int {
  return contentOf(index, Tag.UTF8) + 2;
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

/** The index of a class constant's text. */
export function nameOf(classIndex: Int): Int {
  return u2(contentOf(classIndex, Tag.CLASS));
}

export function hasMark(index: Int, mark: Int): boolean {
  return (get(rowOf(index) + MARKS) & mark) !== 0;
}

export function addMark(index: Int, mark: Int): void {
  set(rowOf(index) + MARKS, get(rowOf(index) + MARKS) | mark);
}

// Thousands of constants may share one long text, so each walk through a text leaves a mark and is made once.
export const COMPARED = 1;
export const OWN_NAME = 2;
export const BELOW_OWN_NAME = 4;
export const LISTED_AS_NAME = 8;
export const LISTED_AS_DESCRIPTOR = 16;
export const LISTED_AS_CALLED = 32;
