import {
  CONSTRUCTOR,
  FIELD,
  INITIALIZER,
  joinHigh,
  joinLow,
  METHOD,
  mixHigh,
  mixLow,
} from "./kernel/mixing.js";
import { encodeModifiedUtf8 } from "./modified-utf8.js";

/**
 * Sixty bits or more that stand for a name or a signature, so that most texts of a class need never be decoded. Equal fingerprints
 * count as equal texts. Among a million texts, two have the same one in fewer than one of two million runs.
 */
export interface Fingerprint {
  readonly low: number;
  readonly high: number;
}

// Each run draws its own seeds, so that no jar can be made to hold texts that collide. No result depends on them.
export const LOW_SEED = Math.floor(Math.random() * 2 ** 30);
export const HIGH_SEED = Math.floor(Math.random() * 2 ** 30);

const PLAIN = /^[^\0\x80-\uffff]*$/;

/** It equals the one that the kernel makes from the text's bytes. */
export function fingerprintOf(name: string): Fingerprint {
  const text = PLAIN.test(name)
    ? name
    : Array.from(encodeModifiedUtf8(name), (byte) => String.fromCharCode(byte)).join("");
  const { length } = text;
  let low = LOW_SEED ^ length;
  let high = HIGH_SEED ^ length;
  for (let start = 0; start <= length; start += 4) {
    let word = 0;
    for (let at = Math.min(start + 4, length) - 1; at >= start; at--)
      word = (word << 8) | text.charCodeAt(at);
    low = mixLow(low, word);
    high = mixHigh(high, word);
  }
  return { low: low >> 1, high: high >> 1 };
}

export function fingerprintOfMember(name: string, descriptor: string): Fingerprint {
  const ofName = fingerprintOf(name);
  const ofType = fingerprintOf(descriptor);
  const ofMethod = name[0] !== "<" ? METHOD : name === "<init>" ? CONSTRUCTOR : INITIALIZER;
  return {
    low: joinLow(ofName.low, ofType.low),
    high: joinHigh(ofName.high, ofType.high, descriptor[0] === "(" ? ofMethod : FIELD),
  };
}

export function isSameText(one: Fingerprint, other: Fingerprint): boolean {
  return one.low === other.low && one.high === other.high;
}
