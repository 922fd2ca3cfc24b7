import { u2 } from "../bytes.js";
import { kernel } from "./kernel-host.js";
import { Slab } from "./slab.js";
import { NOT_A_MEMBER, UNNAMED_ENCLOSING } from "./kernel/header.js";
import { CLASS_START } from "./kernel/memory.js";
import { CALLED, DECLARED } from "./kernel/mentions.js";
import { ALL_ASCII, SOME_INVALID } from "./kernel/texts.js";
import { decodeModifiedUtf8, encodeModifiedUtf8 } from "./modified-utf8.js";

// The scans of a whole class. Each function gives values of its own, and leaves no state behind.
// Those that take a class throw `ClassFormatError` unless all its counts and lengths fit.

/** Hashes of the names that a class mentions: the words from `start` up to `end`. */
export interface Mentions {
  readonly hashes: Int32Array;
  readonly start: number;
  readonly end: number;
}

/** What is kept of every class. `ClassFile` explains the fields. */
export interface Scan extends Mentions {
  readonly name: string;
  readonly flags: number;
  readonly supertypes: readonly string[];
  readonly enclosing: string | undefined;
  readonly memberFlags: number | undefined;
  readonly nested: readonly string[];
  /** With `withDescriptors`, the hashes go on up to here, with the classes in the descriptors of members. */
  readonly descriptorsEnd: number | undefined;
}

/** These only spare work. */
export interface ScanHints {
  /** The name that the class's path implies, which then need not be decoded. */
  readonly likelyName: string;
  /** Whether `ClassFile.maySpell` may be asked, which otherwise reads and scans the class again. */
  readonly withDescriptors: boolean;
}

const NO_HINTS: ScanHints = { likelyName: "", withDescriptors: false };

export interface Parts {
  /** The offsets of the end of the pool, of the fields, the methods and the attributes, and then of each constant. */
  readonly offsets: Int32Array;
  readonly hasValidTexts: boolean;
  /** The class up to the end of its pool, with one character for each byte. It is absent unless all texts are ASCII. */
  readonly ascii: string | undefined;
}

const NONE: readonly string[] = [];
const slab = new Slab();
/** Neighbours in a jar name the same supertypes and each other. They share those strings, which every class keeps. */
const recentNames = new Array<string>(1021).fill("");

export function scanClass(bytes: Uint8Array, host = kernel(), hints = NO_HINTS): Scan {
  const at = host.load(bytes);
  const { calls, words } = host;
  const headerEnd = calls.readHeader() >> 2;
  const mentioned = (calls.listMentions() >> 2) - headerEnd;
  const count = hints.withDescriptors ? (calls.listDescriptors() >> 2) - headerEnd : mentioned;
  const start = slab.add(words, headerEnd, count);
  const name = textAt(bytes, words[at + 1] as number, hints.likelyName);
  const nestedAt = at + 5 + (words[at + 4] as number);
  return {
    name,
    flags: words[at] as number,
    enclosing: enclosingAt(bytes, words[at + 2] as number, name),
    memberFlags: words[at + 3] === NOT_A_MEMBER ? undefined : words[at + 3],
    supertypes: textsAt(bytes, words, at + 5, nestedAt),
    nested: textsAt(bytes, words, nestedAt, headerEnd),
    hashes: slab.words,
    start,
    end: start + mentioned,
    descriptorsEnd: hints.withDescriptors ? start + count : undefined,
  };
}

export function textAt(bytes: Uint8Array, offset: number, likely = ""): string {
  const length = u2(bytes, offset - 2);
  const slot =
    (length * 97 + 31 * u2(bytes, offset + length - 2) + u2(bytes, offset + (length >> 1))) %
    recentNames.length;
  const recent = recentNames[slot] as string;
  if (spells(bytes, offset, length, recent)) return recent;
  const isLikely = spells(bytes, offset, length, likely);
  return (recentNames[slot] = isLikely
    ? likely
    : decodeModifiedUtf8(bytes.subarray(offset, offset + length)));
}

/** Whether the bytes are this text in ASCII. Comparing takes a fraction of the time of decoding. */
function spells(bytes: Uint8Array, offset: number, length: number, text: string): boolean {
  if (text.length !== length) return false;
  for (let at = length - 1; at >= 0; at--) {
    const unit = text.charCodeAt(at);
    if (unit !== bytes[offset + at] || unit >= 0x80) return false;
  }
  return true;
}

function enclosingAt(bytes: Uint8Array, offset: number, name: string): string | undefined {
  if (offset === 0) return undefined;
  // Before Java 5 there was no EnclosingMethod, and the name of a local class is all there is.
  return offset === UNNAMED_ENCLOSING ? name.replace(/\$\d[^$]*$/, "") : textAt(bytes, offset);
}

export function textsAt(bytes: Uint8Array, words: Int32Array, start: number, end: number): readonly string[] {
  if (start === end) return NONE;
  // A long list may repeat one long name.
  const known = end - start > 4 ? new Map<number, string>() : undefined;
  const texts = new Array<string>(end - start);
  for (let at = start; at < end; at++) {
    const offset = words[at] as number;
    const text = (texts[at - start] = known?.get(offset) ?? textAt(bytes, offset));
    known?.set(offset, text);
  }
  return texts;
}

export function scanParts(bytes: Uint8Array, host = kernel()): Parts {
  const at = host.load(bytes);
  const { calls, words } = host;
  const offsets = words.slice(at, calls.listParts() >> 2);
  const texts = calls.classifyTexts();
  if (texts !== ALL_ASCII) return { offsets, hasValidTexts: texts !== SOME_INVALID, ascii: undefined };
  return { offsets, hasValidTexts: true, ascii: host.maskedText(offsets[0] as number) };
}

export function hashOfText(text: string): number {
  const encoded = encodeModifiedUtf8(text);
  kernel().put(encoded);
  return kernel().calls.hashOf(CLASS_START, encoded.length);
}

export function hashOfMember(owner: string, name: string): number {
  return kernel().calls.combine(hashOfText(owner), hashOfText(name));
}

export function hashOfDeclared(name: string): number {
  return kernel().calls.combine(DECLARED, hashOfText(name));
}

export function hashOfCalled(name: string): number {
  return kernel().calls.combine(CALLED, hashOfText(name));
}
