import { setImmediate as nextTurn } from "node:timers/promises";

const undoings = new Set<() => void>();

/** Removes what unfinished work has put on the disk, the newest first. For a process that is about to end. */
export function removeLeftovers(): void {
  for (const undo of [...undoings].reverse()) undo();
}

/** Node learns of a signal when it polls, and only the second turn is sure to come after a poll. */
export async function letSignalsThrough(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** Gives a function that runs `remove` once. If it is not called, `remove` runs when the process exits. */
export function leftover(remove: () => void): () => void {
  const undo = (): void => {
    if (!undoings.delete(undo)) return;
    if (undoings.size === 0) process.off("exit", removeLeftovers);
    try {
      remove();
    } catch {
      // A failure to tidy up must not hide the outcome of the work.
    }
  };
  if (undoings.size === 0) process.on("exit", removeLeftovers);
  undoings.add(undo);
  return undo;
}
