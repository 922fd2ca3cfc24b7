import { grouped } from "../validators/wording.js";
import { UnreadableJarError } from "./errors.js";

export const MIB = 2 ** 20;
export const GIB = 2 ** 30;

export interface Limits {
  /** Entries in one zip or other archive. */
  readonly maxEntries: number;
  /** Bytes in one class file. */
  readonly maxClassSize: number;
  /** Bytes in a manifest, a signature file or a service file. */
  readonly maxManifestSize: number;
  /** Bytes inflated from one input, with all that is nested in it. */
  readonly maxInflated: number;
  /** Inflated bytes, and steps of work, for each byte of the input. */
  readonly maxRatio: number;
  /** Archives inside archives. */
  readonly maxDepth: number;
  /** Bytes held in memory at once: jars inside other archives or on standard input, and an xz dictionary. */
  readonly maxBuffered: number;
  /** Bytes in a PAX header, a long name or a table of names of a tar, ar or cpio archive. */
  readonly maxHeaderSize: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxEntries: 500_000,
  maxClassSize: 32 * MIB,
  maxManifestSize: 16 * MIB,
  maxInflated: 64 * GIB,
  maxRatio: 200,
  maxDepth: 8,
  maxBuffered: 256 * MIB,
  maxHeaderSize: 4 * MIB,
};

export const LIMITS = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];

/** `maxClassSize` as `max-class-size`. */
export function limitOption(limit: keyof Limits): string {
  return limit.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Ends the whole input, unlike other faults of one nested archive. */
export class LimitError extends UnreadableJarError {
  constructor(what: string, limit: keyof Limits, limits: Limits) {
    super(`${what}, past the limit of ${grouped(limits[limit])}; raise it with --${limitOption(limit)}`);
  }
}

/**
 * Counts what one input takes, across everything nested in it: the bytes that it inflates to, and the work that it causes.
 * Small files can have any ratio, so each count comes with an allowance, up to which `maxRatio` does not apply. Amounts
 * with different allowances are added up apart, so that what a large allowance let through does not use up a small one.
 */
export class Budget {
  /** The bytes of the input known so far: a stream adds to it as it arrives. */
  inputSize = 0;
  private inflated = 0;
  private readonly inflatedByAllowance = new Map<number, number>();
  private readonly workByAllowance = new Map<number, number>();

  constructor(readonly limits: Limits) {}

  /** `subject` is what the message says is inflating. */
  countInflated(bytes: number, allowance: number, subject = "it"): void {
    const { limits } = this;
    this.inflated += bytes;
    if (this.inflated > limits.maxInflated) {
      throw new LimitError(
        `${subject} inflates to at least ${grouped(this.inflated)} bytes`,
        "maxInflated",
        limits,
      );
    }
    const total = add(this.inflatedByAllowance, allowance, bytes);
    if (this.isPastRatio(total, allowance))
      throw new LimitError(`${subject} inflates at a ratio of ${this.ratio(total)} to 1`, "maxRatio", limits);
  }

  /** A step of work takes about as long as inflating one byte. */
  countWork(steps: number, allowance: number): void {
    const total = add(this.workByAllowance, allowance, steps);
    if (!this.isPastRatio(total, allowance)) return;
    const what = `reading it takes at least ${this.ratio(total)} steps of work for each of its bytes`;
    throw new LimitError(what, "maxRatio", this.limits);
  }

  /** Whether `amount` is more than both the allowance and the ratio permit. */
  isPastRatio(amount: number, allowance: number): boolean {
    return amount > allowance && amount > this.inputSize * this.limits.maxRatio;
  }

  private ratio(amount: number): string {
    return grouped(Math.ceil(amount / Math.max(1, this.inputSize)));
  }
}

function add(totals: Map<number, number>, key: number, amount: number): number {
  const total = (totals.get(key) ?? 0) + amount;
  totals.set(key, total);
  return total;
}
