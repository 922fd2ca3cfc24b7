/** The ways in which the user can stop work that takes long. A process without signal handlers needs none of this: the system ends it. */
export interface Interruptions {
  /** Lets the handlers of waiting signals run. */
  readonly pause?: () => Promise<void>;
  /** Runs work that cannot pause, so that Ctrl-C breaks it off. */
  readonly guard?: <T>(work: () => T) => Promise<T>;
}

let current: Interruptions = {};

/** Signal handlers belong to the whole process, and so does this. Only a command may call it. */
export function setInterruptions(interruptions: Interruptions): void {
  current = interruptions;
}

export function interruptions(): Interruptions {
  return current;
}

/** Fewer entries than this are planned or sorted before anyone would notice the wait. */
export const MANY_ENTRIES = 10_000;

/**
 * Runs work that cannot pause, so that Ctrl-C acts at once. Short work is simply waited for, because the guard has a price:
 * as it starts and as it ends, Node has no handler for a moment, and Ctrl-C then leaves the temporary file behind.
 */
export async function interruptibly<T>(work: () => T, isLong: () => boolean): Promise<T> {
  return current.guard !== undefined && isLong() ? current.guard(work) : work();
}
