import type { Outcome } from "../reports/report.js";
import { checkInput } from "./check-input.js";
import type { CheckSettings, Input } from "./settings.js";

/** Files that several threads take from. Each takes the next by itself, so none waits for a busy dispatcher. */
export interface Queue {
  readonly inputs: readonly Input[];
  readonly settings: CheckSettings;
  /** One shared counter: the index of the next input. */
  readonly next: Int32Array;
}

export interface Done {
  readonly index: number;
  readonly outcomes: Outcome[];
}

export async function drainQueue(
  { inputs, settings, next }: Queue,
  onDone: (done: Done) => void,
): Promise<void> {
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const input = inputs[index];
    if (input === undefined) return;
    onDone({ index, outcomes: await checkInput(input.path, settings, input.location) });
  }
}
