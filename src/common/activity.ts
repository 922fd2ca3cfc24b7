// Lets a command show that work goes on, also while that work is synchronous and no timer can run.
import { grouped } from "../../validators/wording.js";

const ITEMS_PER_STEP = 256;

/** It gets the words for a step as that begins, and nothing while the step goes on. */
type Listener = (step?: string) => void;

const listeners = new Set<Listener>();

/** The terminal belongs to the whole process, and so does this. Only a command may call it. It gives the way to stop. */
export function watchActivity(watcher: Listener): () => void {
  listeners.add(watcher);
  return () => void listeners.delete(watcher);
}

export function beginStep(step: string): void {
  for (const listener of listeners) listener(step);
}

/** For a loop over many quick items, of which it names only some. `index` counts from 0. */
export function beginItem(action: string, index: number, count: number): void {
  if (index % ITEMS_PER_STEP === 0) beginStep(`${action} ${grouped(index + 1)} of ${grouped(count)}`);
}

export function stillWorking(): void {
  for (const listener of listeners) listener();
}
