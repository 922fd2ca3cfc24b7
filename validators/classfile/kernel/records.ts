import * as Tag from "../tags.js";
import * as F from "./format.js";
import * as Heap from "./heap.js";
import { RECORDS, SECTIONS, USES } from "./heap.js";
import { get, grow, type Int, set, u1, zero } from "./machine.js";
import { CLASS_START } from "./memory.js";
import * as Mix from "./mixing.js";
import { constantCount, first, second, tagOf, textIs, textLength, textStart } from "./pool.js";

// The names, signatures and uses of an answer, each name and signature once.

// For each constant there are three cells: what has been made of it, and for a text its fingerprint.
const CELLS = 12;
const LOW = 4;
const HIGH = 8;
/** A slot has room for no more. */
const MOST_RECORD_WORDS = 1 << 24;
const LARGEST_OFFSET = (1 << 23) - 1;
const STEPS_PER_USE = 64;

let cells: Int = 0;
let lowSeed: Int = 0;
let highSeed: Int = 0;
// The fingerprint that `mixText` made last.
let low: Int = 0;
let high: Int = 0;

/** Starts an answer about the loaded class. */
export function begin(ofLow: Int, ofHigh: Int): void {
  Heap.clearHeap();
  lowSeed = ofLow;
  highSeed = ofHigh;
  cells = Heap.allocate(CELLS * constantCount);
  zero(cells, CELLS * constantCount);
  Heap.spend(constantCount);
  addRecord(0, 0, 0, 0);
}

/** Gives the address of the answer. */
export function finish(): Int {
  startSection();
  const answer = Heap.allocate(0);
  Heap.appendCopy(RECORDS);
  Heap.appendCopy(SECTIONS);
  Heap.appendCopy(USES);
  set(answer + 4 * F.LENGTH, (Heap.allocate(0) - answer) >> 2);
  set(answer + 4 * F.FIRST_SECTION, Heap.sizeOf(RECORDS));
  set(answer + 4 * F.FIRST_USE, Heap.sizeOf(RECORDS) + Heap.sizeOf(SECTIONS));
  Heap.settle();
  return answer;
}

export function startSection(): void {
  Heap.push(SECTIONS, Heap.sizeOf(USES));
}

export function addRecord(one: Int, two: Int, three: Int, four: Int): Int {
  const record = Heap.sizeOf(RECORDS);
  if (record >= MOST_RECORD_WORDS) grow(0x7fffffff);
  Heap.pushFour(RECORDS, one, two, three, four);
  return record;
}

/** Its names may be joined in a key or a message, so their lengths count as work. */
export function addUse(how: Int, offset: Int, owner: Int, other: Int, more: Int): void {
  Heap.spend(STEPS_PER_USE + 4 * Heap.item(RECORDS, owner + F.TEXT_LENGTH));
  const shifted = (offset < LARGEST_OFFSET ? offset : LARGEST_OFFSET) << F.OFFSET_SHIFT;
  Heap.pushFour(USES, how | shifted, owner, other, more);
}

/** What `keep` has stored for a constant, or 0. */
export function keptFor(index: Int): Int {
  return get(cells + CELLS * index);
}

export function keep(index: Int, value: Int): Int {
  set(cells + CELLS * index, value);
  return value;
}

function mixText(start: Int, length: Int): void {
  let one = lowSeed ^ length;
  let two = highSeed ^ length;
  let at = start;
  for (; at <= start + length - 4; at += 4) {
    one = Mix.mixLow(one, get(at));
    two = Mix.mixHigh(two, get(at));
  }
  const rest = get(at) & ((1 << (8 * (length & 3))) - 1);
  low = Mix.mixLow(one, rest) >> 1;
  high = Mix.mixHigh(two, rest) >> 1;
}

/** Gives the cells of a text, with its fingerprint in them. */
function mixed(text: Int): Int {
  const start = textStart(text);
  const cell = cells + CELLS * text;
  if ((get(cell + LOW) | get(cell + HIGH)) !== 0) return cell;
  mixText(start, textLength(text));
  set(cell + LOW, low);
  set(cell + HIGH, high);
  return cell;
}

function nameRecord(ofLow: Int, ofHigh: Int, offset: Int, length: Int): Int {
  let record = Heap.lookUp(Heap.NAMES, ofLow, ofHigh);
  if (record !== 0) return record;
  record = addRecord(ofLow, ofHigh, offset, length);
  Heap.enter(Heap.NAMES, ofLow, ofHigh, record);
  return record;
}

/** The record of the name that lies here. */
export function nameAt(start: Int, length: Int): Int {
  mixText(start, length);
  return nameRecord(low, high, start - CLASS_START, length);
}

/** The record of a whole text. */
export function nameOfText(text: Int): Int {
  const cell = mixed(text);
  return nameRecord(get(cell + LOW), get(cell + HIGH), textStart(text) - CLASS_START, textLength(text));
}

/** Index 0 holds no constant, so its cell keeps this record. */
export function nameOfThrowable(): Int {
  if (keptFor(0) !== 0) return keptFor(0);
  const length = F.THROWABLE.length;
  const text = Heap.allocate(length + 5);
  for (let at = 0; at < length; at++) set(text + at, F.THROWABLE.charCodeAt(at));
  mixText(text, length);
  return keep(0, nameRecord(low, high, F.THROWABLE_TEXT, length));
}

/** Adds the record of a signature, given by the indexes of two texts. */
export function addSignature(name: Int, descriptor: Int): Int {
  const one = mixed(name);
  const two = mixed(descriptor);
  return addRecord(
    Mix.joinLow(get(one + LOW), get(two + LOW)),
    Mix.joinHigh(get(one + HIGH), get(two + HIGH), kindOf(name, descriptor)),
    textStart(name) - CLASS_START,
    textStart(descriptor) - CLASS_START,
  );
}

function kindOf(name: Int, descriptor: Int): Int {
  if (!startsWith(descriptor, 0x28)) return Mix.FIELD; // (
  if (!startsWith(name, 0x3c)) return Mix.METHOD; // <
  return textIs(name, "<init>") ? Mix.CONSTRUCTOR : Mix.INITIALIZER;
}

export function startsWith(text: Int, character: Int): boolean {
  return textLength(text) > 0 && u1(textStart(text)) === character;
}

/** The record of the signature of a field or a method that a constant names. */
export function signatureOf(member: Int): Int {
  const both = second(member);
  Heap.spend(4 * (textLength(first(both)) + textLength(second(both))));
  return keptFor(both) !== 0 ? keptFor(both) : keep(both, addSignature(first(both), second(both)));
}

/** The flag for a use of this constant. */
export function onInterface(member: Int): Int {
  return tagOf(member) === Tag.INTERFACE_METHOD ? F.ON_INTERFACE : 0;
}
