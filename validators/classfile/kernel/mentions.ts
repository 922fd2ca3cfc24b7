import * as Tag from "../tags.js";
import { memberEnd, methodTable } from "./layout.js";
import { get, type Int, multiply, set, u1, u2 } from "./machine.js";
import { answer, answerEnd, RECENT_HASHES, RECENT_HASHES_SIZE } from "./memory.js";
import {
  addMark,
  constantCount,
  first,
  HASH,
  hasMark,
  LISTED_AS_CALLED,
  LISTED_AS_DESCRIPTOR,
  LISTED_AS_NAME,
  placeOf,
  rowOf,
  second,
  tagOf,
  textLength,
  textStart,
} from "./pool.js";

// Hashes of the names in a constant pool. They tell cheaply which classes cannot refer to any of a set of names.

const FACTOR = 0x2c1b3c6d;
const BRACKET = 0x5b;
const LETTER_L = 0x4c;
const SEMICOLON = 0x3b;
const SLASH = 0x2f;
const PRIVATE_OR_STATIC = 0x000a;

// These stand where the hash of a member has its class: for a method that the class declares, and one that it may call.
export const DECLARED = 2;
export const CALLED = 4;

/** A hash is never 0, which stands for one that is not known yet. */
export function hashOf(start: Int, size: Int): Int {
  let hash = size;
  for (let at = start; at < start + size - 4; at += 4) hash = combine(hash, get(at));
  // The last word may overlap the one before it, and holds nothing of what follows the text.
  const last = size >= 4 ? get(start + size - 4) : get(start) & ((1 << (8 * size)) - 1);
  hash = combine(hash, last);
  hash = multiply(hash ^ (hash >>> 15), FACTOR);
  return (hash ^ (hash >>> 16)) | 1;
}

export function combine(hash: Int, word: Int): Int {
  const spread = multiply(word, FACTOR);
  return multiply(hash ^ spread ^ (spread >>> 15), FACTOR);
}

/**
 * Answers with a hash for each class that linking this one can load, for the package of each (with its last slash), for each
 * pair of a class and a member's name, and for the name of each method that it refers to. A lambda's interface is named only
 * in the descriptor of its call site. The names of the class's own methods that can override another come last.
 */
export function listMentions(): Int {
  for (let at = 0; at < RECENT_HASHES_SIZE; at += 4) set(RECENT_HASHES + at, 0);
  for (let index = 1; index < constantCount; index++) {
    const tag = tagOf(index);
    if (tag < Tag.CLASS) continue;
    if (Tag.isMember(tag)) listMember(index);
    else if (tag === Tag.CLASS && u1(textStart(first(index))) !== BRACKET) listName(first(index));
    else if (tag === Tag.CLASS || tag === Tag.METHOD_TYPE) listDescriptor(first(index), true);
    else if (tag === Tag.DYNAMIC || tag === Tag.INVOKE_DYNAMIC) listDescriptor(second(second(index)), true);
    else if (tag === Tag.METHOD_HANDLE && Tag.isMember(tagOf(u2(placeOf(index) + 2))))
      listDescriptor(second(second(u2(placeOf(index) + 2))), true);
  }
  let method = methodTable() + 2;
  for (let left = u2(methodTable()); left > 0; left--) {
    if ((u2(method) & PRIVATE_OR_STATIC) === 0) answer(combine(DECLARED, textHash(u2(method + 2))));
    method = memberEnd(method);
  }
  return answerEnd();
}

/** Adds to the answer of `listMentions` the classes in the descriptors of the members that the class uses, and of its methods. */
export function listDescriptors(): Int {
  for (let index = 1; index < constantCount; index++)
    if (tagOf(index) === Tag.NAME_AND_TYPE) listDescriptor(second(index), false);
  let method = methodTable() + 2;
  for (let left = u2(methodTable()); left > 0; left--) {
    listDescriptor(u2(method + 4), false);
    method = memberEnd(method);
  }
  return answerEnd();
}

function textHash(index: Int): Int {
  const cell = rowOf(index) + HASH;
  if (get(cell) === 0) set(cell, hashOf(textStart(index), textLength(index)));
  return get(cell);
}

function listMember(index: Int): void {
  const name = first(second(index));
  answer(combine(textHash(first(first(index))), textHash(name)));
  if (tagOf(index) === Tag.FIELD || hasMark(name, LISTED_AS_CALLED)) return;
  addMark(name, LISTED_AS_CALLED);
  answer(combine(CALLED, textHash(name)));
}

function listName(index: Int): void {
  if (hasMark(index, LISTED_AS_NAME)) return;
  addMark(index, LISTED_AS_NAME);
  answer(textHash(index));
  listPackage(textStart(index), textLength(index));
}

function listPackage(name: Int, nameLength: Int): void {
  let length = nameLength;
  while (length > 0 && u1(name + length - 1) !== SLASH) length--;
  answerUnlessRecent(hashOf(name, length));
}

function answerUnlessRecent(hash: Int): void {
  const cell = RECENT_HASHES + (hash & (RECENT_HASHES_SIZE - 4));
  if (get(cell) !== hash) answer(hash);
  set(cell, hash);
}

function listDescriptor(index: Int, withPackages: boolean): void {
  if (hasMark(index, LISTED_AS_DESCRIPTOR)) return;
  addMark(index, LISTED_AS_DESCRIPTOR);
  const end = textStart(index) + textLength(index);
  for (let at = textStart(index); at < end; at++) {
    if (u1(at) !== LETTER_L) continue;
    const name = at + 1;
    while (at < end && u1(at) !== SEMICOLON) at++;
    if (at === end) return;
    answerUnlessRecent(hashOf(name, at - name));
    if (withPackages) listPackage(name, at - name);
  }
}
