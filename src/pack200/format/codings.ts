// The (B,H,S,D) codings, which turn a 32-bit number into one to five bytes (JSR 200, 6.1 to 6.4).

export interface Coding {
  /** B: the most bytes that a number takes. */
  readonly length: number;
  /** H: the radix. A byte below 256 - H ends a number. */
  readonly radix: number;
  /** S: how many of the lowest bits must be set in a negative number. */
  readonly signBits: number;
  /** D: whether each number is sent as its difference from the one before. */
  readonly delta: boolean;
  /** How many byte sequences there are. */
  readonly cardinality: number;
}

export function coding(length: number, radix: number, signBits = 0, delta = 0): Coding {
  let cardinality = 256;
  for (let bytes = 1; bytes < length; bytes++) cardinality = 256 - radix + radix * cardinality;
  return { length, radix, signBits, delta: delta === 1, cardinality };
}

export const BYTE1 = coding(1, 256);
export const CHAR3 = coding(3, 128);
export const BCI5 = coding(5, 4);
export const BRANCH5 = coding(5, 4, 2);
export const UNSIGNED5 = coding(5, 64);
export const SIGNED5 = coding(5, 64, 1);
export const UDELTA5 = coding(5, 64, 0, 1);
export const DELTA5 = coding(5, 64, 1, 1);
export const MDELTA5 = coding(5, 64, 2, 1);

/** The codings that one byte names: the first has the specifier 1 (6.7.4). */
export const CANONICAL: readonly Coding[] = [
  ...[1, 2, 3, 4].flatMap((b) => [0, 1].flatMap((d) => [0, 1].map((s) => coding(b, 256, s, d)))),
  ...[0, 1].flatMap((d) => [4, 16, 32, 64, 128].flatMap((h) => [0, 1, 2].map((s) => coding(5, h, s, d)))),
  ...[2, 3, 4].flatMap((b) => [
    ...[192, 224, 240, 248, 252].map((h) => coding(b, h)),
    ...[8, 16, 32, 64, 128, 192, 224, 240, 248].flatMap((h) => [0, 1].map((s) => coding(b, h, s, 1))),
  ]),
];

/** The first byte of each kind of coding specifier (6.7.3). */
export const SPECIFIER = { primary: 0, arbitrary: 116, run: 117, population: 141, end: 189 } as const;

/** The values of 256 - H that a population specifier can choose for its tokens, counted from 1. */
export const TOKEN_LOW_BYTES = [4, 8, 16, 32, 64, 128, 192, 224, 240, 248, 252];

/** The shortest coding with that many low bytes that holds a token for each favoured value, if there is one. */
export function tokenCoding(favoured: number, lowBytes: number): Coding | undefined {
  if (favoured < 256) return BYTE1;
  return [2, 3, 4, 5].map((b) => coding(b, 256 - lowBytes)).find(({ cardinality }) => favoured < cardinality);
}

/** A band's first number is a coding specifier if it is one of 256 numbers that are rare in its primary coding. */
export function specifierOf(first: number, primary: Coding): number | undefined {
  const specifier = primary.signBits > 0 ? -1 - first : first - (256 - primary.radix);
  return specifier >= 0 && specifier <= 255 ? specifier : undefined;
}

export function numberOfSpecifier(specifier: number, primary: Coding): number {
  return primary.signBits > 0 ? -1 - specifier : specifier + 256 - primary.radix;
}

/** Whether the sums of a delta coding wrap around at its cardinality, and not at 32 bits. */
export function isSubrange({ cardinality }: Coding): boolean {
  return cardinality < 2 ** 31;
}

/** `whole` can pass 32 bits, so it is divided and not shifted. */
export function toSigned(whole: number, signBits: number): number {
  if (signBits === 0) return whole | 0;
  const mask = (1 << signBits) - 1;
  const rest = Math.floor(whole / (mask + 1));
  return (whole & mask) === mask ? ~rest : (whole - rest) | 0;
}

export function toWhole(signed: number, signBits: number): number {
  if (signBits === 0) return signed >>> 0;
  const mask = (1 << signBits) - 1;
  return signed < 0 ? ~signed * (mask + 1) + mask : signed + Math.floor(signed / mask);
}
