import type { Outcome } from "../reports/report.js";
import { checkInput } from "./check-input.js";
import type { CheckSettings } from "./settings.js";

/** Files that several threads take from. Each takes the next by itself, so none waits for a busy dispatcher. */
export interface Queue {
  readonly paths: readonly string[];
  readonly settings: CheckSettings;
  /** One shared counter: the index of the next path. */
  readonly next: Int32Array;
}

export interface Done {
  readonly index: number;
  readonly outcomes: Outcome[];
}

export async function drainQueue(
  { paths, settings, next }: Queue,
  onDone: (done: Done) => void,
): Promise<void> {
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const path = paths[index];
    if (path === undefined) return;
    onDone({ index, outcomes: await checkInput(path, settings) });
  }
}
