import { startWorker } from "../platform/package.js";
import type { Outcome } from "../reports/report.js";
import type { CheckSettings, Input } from "./settings.js";
import { drainQueue, type Done, type Queue } from "./queue.js";

/**
 * Checks files on this thread and on workers. A file whose worker fails is left unrecorded, so that the caller
 * checks it again and meets the failure as a serial run would.
 */
export async function checkOnThreads(
  files: readonly Input[],
  settings: CheckSettings,
  threads: number,
  record: (input: Input, outcomes: Outcome[]) => void,
): Promise<void> {
  // The largest go first, so that no thread ends alone with a big one.
  const ordered = files.toSorted((a, b) => b.size - a.size);
  const queue: Queue = {
    inputs: ordered,
    settings,
    next: new Int32Array(new SharedArrayBuffer(4)),
  };
  const onDone = ({ index, outcomes }: Done): void => record(ordered[index] as Input, outcomes);

  const workers = Array.from({ length: threads - 1 }, () => startWorker("worker", { workerData: queue }));
  const exits = workers.map(
    (worker) =>
      new Promise((resolve) => worker.on("message", onDone).on("error", resolve).on("exit", resolve)),
  );
  try {
    await drainQueue(queue, onDone);
    await Promise.all(exits);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
