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
  /** Bytes in a jar that must be held in memory: one inside another archive, or on standard input. */
  readonly maxBuffered: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxEntries: 500_000,
  maxClassSize: 32 * MIB,
  maxManifestSize: 32 * MIB,
  maxInflated: 64 * GIB,
  maxRatio: 200,
  maxDepth: 8,
  maxBuffered: 256 * MIB,
};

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

  constructor(readonly limits: Limits) {}

  /** Small files compress at any ratio, so the ratio counts only once more than `grace` bytes are inflated. */
  spend(bytes: number, grace: number, subject = "it"): void {
    this.inflated += bytes;
    const { inflated, limits } = this;
    if (inflated > limits.maxInflated) {
      throw new LimitError(
        `${subject} inflates to at least ${grouped(inflated)} bytes`,
        "maxInflated",
        limits,
      );
    }
    if (inflated > grace && inflated > this.inputSize * limits.maxRatio) {
      const ratio = Math.ceil(inflated / Math.max(1, this.inputSize));
      throw new LimitError(`${subject} inflates at a ratio of ${grouped(ratio)} to 1`, "maxRatio", limits);
    }
  }
}
