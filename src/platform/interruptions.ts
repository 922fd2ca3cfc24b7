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

/** Runs work that cannot pause and that takes long in a large jar, so that Ctrl-C still acts at once. */
export async function interruptibly<T>(work: () => T): Promise<T> {
  return current.guard === undefined ? work() : current.guard(work);
}
