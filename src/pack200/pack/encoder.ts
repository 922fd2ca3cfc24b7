// Codes a band in the way that will be smallest after gzip, as far as the effort allows trying (JSR 200, 6.7).
import { deflateSync } from "fflate";
import { ByteWriter } from "../format/byte-writer.js";
import {
  CANONICAL,
  coding,
  type Coding,
  isSubrange,
  numberOfSpecifier,
  SPECIFIER,
  specifierOf,
  toWhole,
  UNSIGNED5,
} from "../format/codings.js";

/** The codings to try, the most often useful first. The effort says how many are tried. */
const CANDIDATES = [
  coding(5, 64),
  coding(5, 64, 1, 1),
  coding(1, 256),
  coding(2, 256),
  coding(2, 256, 1, 1),
  coding(5, 16),
  coding(5, 16, 1, 1),
  coding(5, 128),
  coding(5, 64, 2, 1),
  coding(5, 16, 2),
  coding(3, 256),
  coding(5, 128, 1, 1),
  coding(5, 4, 1, 1),
  coding(2, 192),
  coding(5, 16, 0, 1),
  coding(4, 256),
];

/** Naming a coding costs more than it can save in a shorter band. */
const SHORTEST_TRIED = 32;
const SPECIFIER_SIZE = 2;
const SAMPLE_PIECES = 4;

export function writeNumber(output: ByteWriter, number: number, { length, radix, signBits }: Coding): void {
  const low = 256 - radix;
  let whole = toWhole(number, signBits);
  for (let count = 1; count < length && whole >= low; count++) {
    whole -= low;
    output.byte(low + (whole % radix));
    whole = Math.floor(whole / radix);
  }
  output.byte(whole);
}

function isSame(a: Coding, b: Coding): boolean {
  return a.length === b.length && a.radix === b.radix && a.signBits === b.signBits && a.delta === b.delta;
}

/** Whether the coding can hold all values. */
function holds(coding: Coding, values: Int32Array): boolean {
  const { delta, signBits, cardinality } = coding;
  if (cardinality >= 2 ** 32 && signBits < 2) return true;
  const wraps = delta && isSubrange(coding);
  let previous = 0;
  for (const value of values) {
    if (toWhole((value - previous) | 0, signBits) >= cardinality) return false;
    if (wraps && (value < 0 || value >= cardinality)) return false;
    if (delta) previous = value;
  }
  return true;
}

function writeValues(output: ByteWriter, values: Int32Array, coding: Coding): void {
  let previous = 0;
  for (const value of values) {
    writeNumber(output, (value - previous) | 0, coding);
    if (coding.delta) previous = value;
  }
}

export class BandEncoder {
  readonly data = new ByteWriter();
  private readonly trial = new ByteWriter();

  constructor(private readonly effort: number) {}

  encode(values: Int32Array, primary: Coding): void {
    const [first] = values;
    if (first === undefined) return;
    const chosen = primary.length === 1 ? primary : this.choose(values, primary);
    if (chosen !== primary)
      this.writeSpecifier(1 + CANONICAL.findIndex((each) => isSame(each, chosen)), primary);
    else if (primary.length > 1 && specifierOf(first, primary) !== undefined)
      this.writeSpecifier(SPECIFIER.primary, primary);
    writeValues(this.data, values, chosen);
  }

  private writeSpecifier(specifier: number, primary: Coding): void {
    writeNumber(this.data, numberOfSpecifier(specifier, primary), primary);
  }

  private choose(values: Int32Array, primary: Coding): Coding {
    let best = holds(primary, values) ? primary : UNSIGNED5;
    if (this.effort < 2 || values.length < SHORTEST_TRIED) return best;
    const sample = sampleOf(values, 2048 * this.effort);
    let smallest = this.sizeOf(sample, best);
    for (const candidate of CANDIDATES.slice(0, 2 * (this.effort - 1))) {
      if (isSame(candidate, primary) || !holds(candidate, values)) continue;
      const size = this.sizeOf(sample, candidate) + SPECIFIER_SIZE;
      if (size < smallest) [best, smallest] = [candidate, size];
    }
    return best;
  }

  private sizeOf(values: Int32Array, coding: Coding): number {
    this.trial.length = 0;
    writeValues(this.trial, values, coding);
    return deflateSync(this.trial.view, { level: 2, mem: 2 }).length;
  }
}

/** A few stretches from all over a long band. */
function sampleOf(values: Int32Array, size: number): Int32Array {
  if (values.length <= size) return values;
  const sample = new Int32Array(size);
  const length = size / SAMPLE_PIECES;
  for (let piece = 0; piece < SAMPLE_PIECES; piece++) {
    const start = Math.floor((piece * values.length) / SAMPLE_PIECES);
    sample.set(values.subarray(start, start + length), piece * length);
  }
  return sample;
}
