import { charge, type Int } from "./machine.js";

// A class can make one long name or table be walked for each of thousands of constants or instructions. So such walks are
// counted, and the host is charged for what goes far beyond the class's size. It ends the work by throwing.

const FREE_PER_BYTE = 64;
const FREE_AT_MOST = 1 << 30;
const INSTALMENT = 1 << 16;

let allowance: Int = 0;

export function allowFor(classLength: Int): void {
  allowance = classLength > FREE_AT_MOST >> 6 ? FREE_AT_MOST : FREE_PER_BYTE * classLength;
}

/** A step takes a nanosecond or two. Four of them count as an inflated byte. */
export function spend(steps: Int): void {
  allowance -= steps;
  if (allowance >= 0) return;
  const owed = INSTALMENT - allowance;
  allowance = INSTALMENT;
  charge(owed >> 2);
}
