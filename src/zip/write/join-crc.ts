// A CRC-32 is a polynomial over GF(2), with the lowest power in the highest bit.
const POLYNOMIAL = 0xedb88320;
const X_TO_THE_8 = 0x00800000;

/** The CRC-32 of two pieces end to end, from that of each, so that threads can work on one file. */
export function joinCrc(first: number, second: number, secondLength: number): number {
  let shifted = first;
  for (let left = secondLength, power = X_TO_THE_8; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) shifted = multiply(shifted, power);
    power = multiply(power, power);
  }
  return (shifted ^ second) >>> 0;
}

function multiply(a: number, b: number): number {
  let product = 0;
  for (let bit = 31, term = b; bit >= 0; bit--) {
    if ((a >>> bit) & 1) product ^= term;
    term = (term >>> 1) ^ (term & 1 ? POLYNOMIAL : 0);
  }
  return product;
}
