import * as Tag from "../tags.js";
import { get, type Int, set, u1 } from "./machine.js";
import { CLASS_START } from "./memory.js";
import { constantCount, poolEnd, tagOf, textLength, textStart } from "./pool.js";

export const ALL_ASCII = 0;
export const ALL_VALID = 1;
export const SOME_INVALID = 2;

/** Says whether the class's texts are modified UTF-8 (JVMS 4.4.7), and whether they are even ASCII. */
export function classifyTexts(): Int {
  let verdict = ALL_ASCII;
  for (let index = 1; index < constantCount; index++) {
    if (tagOf(index) !== Tag.UTF8) continue;
    const start = textStart(index);
    const end = start + textLength(index);
    if (isAscii(start, end)) continue;
    if (!isModifiedUtf8(start, end)) return SOME_INVALID;
    verdict = ALL_VALID;
  }
  return verdict;
}

/** Clears the high bit of every byte up to the end of the pool, so that the host can decode all ASCII texts in one call. */
export function maskPool(): void {
  for (let at = CLASS_START; at < poolEnd; at += 4) set(at, get(at) & 0x7f7f7f7f);
}

/** Whether no byte is zero or has its high bit set. It looks at four at a time. */
function isAscii(start: Int, end: Int): boolean {
  let faults = 0;
  let at = start;
  for (; at <= end - 4; at += 4) faults |= get(at) | ((get(at) & 0x7f7f7f7f) - 0x01010101);
  for (; at < end; at++) faults |= u1(at) | (u1(at) - 1);
  return (faults & ~0x7f7f7f7f) === 0;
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
