// Undoes the stages of a bzip2 block that need all of it: Huffman coding, runs of zeros and move-to-front.
import { damaged } from "../byte-reader.js";
import type { BitReader } from "./bit-reader.js";

const LONGEST_CODE = 20;
const SYMBOLS_PER_SELECTOR = 50;

function ensure(condition: boolean): void {
  if (!condition) throw damaged("bzip2", "a block does not decode");
}

/** A canonical Huffman code: shorter codes come first, and those of one length are in the symbols' order. */
class HuffmanCode {
  private readonly symbols: number[] = [];
  /** By length: the first pattern of `LONGEST_CODE` bits that needs a longer code. */
  private readonly ends = new Int32Array(LONGEST_CODE + 1);
  /** By length: what to add to a code to find it in `symbols`. */
  private readonly shifts = new Int32Array(LONGEST_CODE + 1);
  private readonly shortest: number;

  constructor(lengths: readonly number[]) {
    this.shortest = Math.min(...lengths);
    for (let length = 1, code = 0; length <= LONGEST_CODE; length++, code *= 2) {
      this.shifts[length] = this.symbols.length - code;
      for (let at = lengths.indexOf(length); at >= 0; at = lengths.indexOf(length, at + 1), code++)
        this.symbols.push(at);
      ensure(code <= 2 ** length);
      this.ends[length] = code << (LONGEST_CODE - length);
    }
  }

  read(bits: BitReader): number {
    const pattern = bits.peek(LONGEST_CODE);
    let length = this.shortest;
    while (length <= LONGEST_CODE && pattern >= (this.ends[length] as number)) length++;
    bits.skip(length);
    ensure(length <= LONGEST_CODE);
    return this.symbols[(pattern >>> (LONGEST_CODE - length)) + (this.shifts[length] as number)] as number;
  }
}

/** The byte values that occur, from a bitmap of two levels. */
function readAlphabet(bits: BitReader): Uint8Array {
  const setBits = (map: number): number[] => [...Array(16).keys()].filter((bit) => map & (0x8000 >> bit));
  return Uint8Array.from(
    setBits(bits.read(16)).flatMap((high) => setBits(bits.read(16)).map((low) => 16 * high + low)),
  );
}

function moveToFront(values: Uint8Array, index: number): number {
  const value = values[index] as number;
  if (index > 24) values.copyWithin(1, 0, index);
  else for (let at = index; at > 0; at--) values[at] = values[at - 1] as number;
  return (values[0] = value);
}

/** Which code each run of symbols uses: in unary, and moved to the front. */
function readSelectors(bits: BitReader, codeCount: number): number[] {
  const recent = Uint8Array.from(Array(codeCount).keys());
  return Array.from({ length: bits.read(15) }, () => {
    let index = 0;
    while (bits.read(1) === 1) ensure(++index < codeCount);
    return moveToFront(recent, index);
  });
}

/** Each symbol's code length is given as steps up or down from the one before. */
function readCode(bits: BitReader, symbolCount: number): HuffmanCode {
  let length = bits.read(5);
  const lengths = Array.from({ length: symbolCount }, () => {
    for (;;) {
      ensure(length >= 1 && length <= LONGEST_CODE);
      if (bits.read(1) === 0) return length;
      length += bits.read(1) === 0 ? 1 : -1;
    }
  });
  return new HuffmanCode(lengths);
}

/** Fills `column` with the last column of the block's sorted rotations, and gives the part that is used. */
export function readLastColumn(bits: BitReader, column: Uint8Array): Uint8Array {
  const alphabet = readAlphabet(bits);
  const codeCount = bits.read(3);
  ensure(alphabet.length > 0 && codeCount >= 2 && codeCount <= 6);
  const selectors = readSelectors(bits, codeCount);
  const endOfBlock = alphabet.length + 1;
  const codes = Array.from({ length: codeCount }, () => readCode(bits, endOfBlock + 1));

  let size = 0;
  // Symbols 0 and 1 are the digits 1 and 2 of a binary number, lowest first, which counts repeats.
  let digitWeight = 1;
  for (const selector of selectors) {
    const code = codes[selector] as HuffmanCode;
    for (let left = SYMBOLS_PER_SELECTOR; left > 0; left--) {
      const symbol = code.read(bits);
      if (symbol === endOfBlock) return column.subarray(0, size);
      const count = symbol < 2 ? (symbol + 1) * digitWeight : 1;
      ensure(size + count <= column.length);
      const value = moveToFront(alphabet, symbol < 2 ? 0 : symbol - 1);
      if (count === 1) column[size] = value;
      else column.fill(value, size, size + count);
      size += count;
      digitWeight = symbol < 2 ? 2 * digitWeight : 1;
    }
  }
  throw damaged("bzip2", "a block has no end");
}
