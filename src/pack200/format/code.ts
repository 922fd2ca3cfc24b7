// What the packer and the unpacker must agree on about a Code attribute, apart from its instructions.

export interface CodeSizes {
  readonly stack: number;
  /** The local variables that are not arguments. */
  readonly locals: number;
  readonly handlers: number;
}

/** For no, one and two handlers: the first and last header byte, and how many stack sizes they cover (5.8). */
const SHORT_HEADERS = [
  { first: 1, last: 144, stacks: 12 },
  { first: 145, last: 208, stacks: 8 },
  { first: 209, last: 255, stacks: 7 },
];

/** The byte that stands for all three sizes, or zero if there is none. */
export function toCodeHeader({ stack, locals, handlers }: CodeSizes): number {
  const range = SHORT_HEADERS[handlers];
  if (range === undefined || stack >= range.stacks) return 0;
  const header = range.first + stack + locals * range.stacks;
  return header <= range.last ? header : 0;
}

export function fromCodeHeader(header: number): CodeSizes | undefined {
  const handlers = SHORT_HEADERS.findIndex(({ first, last }) => header >= first && header <= last);
  const range = SHORT_HEADERS[handlers];
  if (range === undefined) return undefined;
  const offset = header - range.first;
  return { stack: offset % range.stacks, locals: Math.floor(offset / range.stacks), handlers };
}

/** Places in the code are sent as the numbers of instructions. Bytes inside instructions come after those (5.5.2). */
export class BciNumbering {
  /** `starts` has the offset of each instruction, and then the length of the code. */
  constructor(private readonly starts: readonly number[]) {}

  toNumber(bci: number): number {
    if (bci < 0) return bci;
    const before = this.countWhile((start) => start < bci);
    return this.starts[before] === bci ? before : this.starts.length + bci - before;
  }

  toBci(number: number): number {
    if (number < this.starts.length) return this.starts[number] ?? number;
    const inside = number - this.starts.length;
    return inside + this.countWhile((start, index) => start - index <= inside);
  }

  private countWhile(holds: (start: number, index: number) => boolean): number {
    let low = 0;
    for (let high = this.starts.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (holds(this.starts[middle] ?? 0, middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Outside any code, a place keeps its number. */
export const NO_CODE = new BciNumbering([]);
