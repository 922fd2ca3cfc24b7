import { ClassFormatError } from "../../classfile/format-error.js";
import {
  DATA,
  type Deferred,
  ENVIRONMENT,
  type Evaluator,
  objectIn,
  type Slot,
  type Value,
} from "./values.js";

// The bits of `Work.asked`.
// The answer may be another on an earlier Java, or on a later one. Most hold from some Java on, and Javas are asked in order.
export const ASKED_EARLIER = 1;
export const ASKED_LATER = 4;
export const ASKED_JAVA = ASKED_EARLIER | ASKED_LATER;
/** The code has asked for the Java, the class path, the platform or a setting. */
export const ASKED_ENVIRONMENT = 2;

/** The steps for one call or one value, with all the calls that it makes. */
const MOST_STEPS = 12_000;
/** Calls and deferred values nest on the stack of this program. */
const MOST_NESTED = 120;
const WORK_PER_STEP = 24;
const STEPS_PER_CHARGE = 1024;

/** Ends an evaluation that takes too long, or that meets code which no JVM would run. */
export class Abandoned extends Error {}
export const ABANDONED = new Abandoned();

export interface Remembered<T> {
  readonly value: T;
  readonly asked: number;
}

/** Keeps evaluations within their bounds, and notes what they ask. */
export class Work implements Evaluator {
  /** What the evaluation that is under way has asked so far. */
  asked = 0;
  /** Counts the writes that left an object less well known, for a loop to notice. */
  changes = 0;
  private steps = Infinity;
  private nested = 0;
  private uncharged = 0;

  constructor(private readonly charge: (work: number) => void) {}

  spend(steps: number): void {
    if ((this.uncharged += steps) >= STEPS_PER_CHARGE) {
      this.charge(WORK_PER_STEP * this.uncharged);
      this.uncharged = 0;
    }
    if ((this.steps -= steps) < 0) throw ABANDONED;
  }

  remember<T>(compute: () => T): Remembered<T> {
    const before = this.asked;
    this.asked = 0;
    try {
      return { value: compute(), asked: this.asked };
    } finally {
      this.asked |= before;
    }
  }

  recall<T>({ value, asked }: Remembered<T>): T {
    this.asked |= asked;
    return value;
  }

  /** Runs `compute` within the bound on steps. Only the outermost use gives `undefined`: the others are abandoned with it. */
  bounded<T>(compute: () => T): T | undefined {
    if (this.steps === Infinity) return this.apart(compute, MOST_STEPS);
    if (this.nested >= MOST_NESTED) throw ABANDONED;
    this.nested++;
    try {
      return compute();
    } finally {
      this.nested--;
    }
  }

  /** Runs `compute` without using up the steps of what is under way. By default, each call in it gets its own bound. */
  apart<T>(compute: () => T, steps = Infinity): T | undefined {
    if (this.nested >= MOST_NESTED) return undefined;
    const before = this.steps;
    this.steps = steps;
    this.nested++;
    try {
      return compute();
    } catch (error) {
      if (error instanceof Abandoned || error instanceof ClassFormatError) return undefined;
      throw error;
    } finally {
      this.steps = before;
      this.nested--;
    }
  }

  /** The value of a slot, which is worked out now if it was deferred. */
  settle(slot: Slot): Value {
    if (slot.kind !== "deferred") return slot;
    if (slot.compute !== undefined) this.work(slot, slot.compute);
    return this.recall(slot);
  }

  settleAll(slots: readonly Slot[]): Value[] {
    return slots.map((slot) => this.settle(slot));
  }

  private work(slot: Deferred, compute: () => Slot): void {
    const hadFewSteps = this.steps < MOST_STEPS / 2;
    // A value that needs itself is data.
    slot.compute = undefined;
    try {
      const { value, asked } = this.remember(() => this.bounded(() => this.settle(compute())));
      slot.value = value ?? (slot.takesData ? DATA : unknownAfter(asked));
      slot.asked = asked;
      objectIn(value)?.share();
    } catch (error) {
      if (hadFewSteps) slot.compute = compute;
      else if (!slot.takesData) slot.value = unknownAfter((slot.asked = this.asked));
      throw error;
    }
  }
}

/** The result of an evaluation that was abandoned. */
export function unknownAfter(asked: number): Value {
  return (asked & ASKED_ENVIRONMENT) === 0 ? DATA : ENVIRONMENT;
}

/** The first Java of all for which an answer holds that was found on this one. It is `undefined` if it may not hold on a later one. */
export function holdsFrom(java: number, asked: number): number | undefined {
  if ((asked & ASKED_LATER) !== 0) return undefined;
  return (asked & ASKED_EARLIER) === 0 ? 0 : java;
}
