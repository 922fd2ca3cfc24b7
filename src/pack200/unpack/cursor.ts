import { type Coding, isSubrange, toSigned } from "../format/codings.js";
import { cutShort } from "../format/faults.js";

/** Reads bytes and coded numbers from front to back. */
export class Cursor {
  at = 0;

  constructor(
    private readonly source: Uint8Array,
    private readonly ended: () => Error = cutShort,
  ) {}

  get rest(): Uint8Array {
    return this.source.subarray(this.at);
  }

  require(size: number): void {
    if (size > this.source.length - this.at) throw this.ended();
  }

  bytes(size: number): Uint8Array {
    this.require(size);
    return this.source.subarray(this.at, (this.at += size));
  }

  byte(): number {
    const byte = this.source[this.at++];
    if (byte === undefined) throw this.ended();
    return byte;
  }

  /** The next number as it is coded, which in a delta coding is a difference. */
  number({ length, radix, signBits }: Coding): number {
    let byte = this.byte();
    let whole = byte;
    for (let count = 1, scale = radix; count < length && byte >= 256 - radix; count++, scale *= radix) {
      byte = this.byte();
      whole += byte * scale;
    }
    return toSigned(whole, signBits);
  }

  /** The value that follows `previous`, which is zero at the start of a run. */
  value(coding: Coding, previous: number): number {
    const number = this.number(coding);
    if (!coding.delta) return number;
    const { cardinality } = coding;
    return isSubrange(coding) ? (previous + number + cardinality) % cardinality : (previous + number) | 0;
  }
}
