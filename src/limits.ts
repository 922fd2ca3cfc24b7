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
  /** Inflated bytes for each byte of the input. */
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

/** Counts what one input inflates to, across everything nested in it. */
export class Budget {
  /** The bytes of the input known so far: a stream adds to it as it arrives. */
  inputSize = 0;
  private inflated = 0;
  private readonly byGrace = new Map<number, number>();

  constructor(readonly limits: Limits) {}

  /**
   * Small files compress at any ratio, so the ratio counts only once more than `grace` bytes are inflated.
   * Each grace has a count of its own: what a large one allowed is not held against a small one.
   */
  spend(bytes: number, grace: number, subject = "it"): void {
    const { limits } = this;
    this.inflated += bytes;
    if (this.inflated > limits.maxInflated) {
      throw new LimitError(
        `${subject} inflates to at least ${grouped(this.inflated)} bytes`,
        "maxInflated",
        limits,
      );
    }
    const spent = (this.byGrace.get(grace) ?? 0) + bytes;
    this.byGrace.set(grace, spent);
    if (this.isPastRatio(spent, grace)) {
      const ratio = Math.ceil(spent / Math.max(1, this.inputSize));
      throw new LimitError(`${subject} inflates at a ratio of ${grouped(ratio)} to 1`, "maxRatio", limits);
    }
  }

  /** Whether `bytes` are more than both the grace and the ratio allow. */
  isPastRatio(bytes: number, grace: number): boolean {
    return bytes > grace && bytes > this.inputSize * this.limits.maxRatio;
  }
}
