import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { Refusal } from "../common/errors.js";
import { MIB } from "../common/limits.js";
import { hasRoomForThreads } from "../platform/address-space.js";
import { startWorker } from "../platform/package.js";
import { type Batch, costOf, type PackedBatch } from "./pieces.js";

/** With this many batches, a thread stays busy while the main one packs a batch of its own. */
const QUEUE_LENGTH = 3;
/** Less work than this is done sooner than a thread starts. */
const COST_FOR_A_THREAD = 2 * MIB;
/** Each thread costs memory, and past this number the steps that one thread must do take most of the time. */
const MOST_JOBS = 4;

interface Thread {
  readonly worker: Worker;
  /** Who waits for each batch that the thread has been sent, in order. */
  readonly waiting: ((answer: PackedBatch | Error) => void)[];
  failure?: Error;
}

/** Threads that read and compress batches beside the main one. Each starts as soon as there is work enough for it. */
export class DeflatePool {
  private readonly threads: Thread[] = [];
  private expectedCost = 0;
  private closing: Promise<unknown> | undefined;

  /** `jobs` includes the main thread. */
  constructor(private jobs = Math.min(availableParallelism(), MOST_JOBS)) {}

  get size(): number {
    return this.threads.length;
  }

  /** To be told of each file as it is found, so that threads start while the others are still being listed. */
  expect(size: number): void {
    this.expectedCost += costOf(size);
    while (this.size + 2 <= Math.min(this.jobs, this.expectedCost / COST_FOR_A_THREAD)) {
      if (hasRoomForThreads()) this.threads.push(startThread());
      else this.jobs = 1;
    }
  }

  /** Near the end the queues get shorter, so that the main thread is not left waiting for them. */
  hasRoom(batchesLeft: number): boolean {
    return this.threads.some(({ waiting }) => waiting.length < Math.min(QUEUE_LENGTH, batchesLeft));
  }

  /** A failure is a value here, because it may come long before its turn to be awaited. */
  pack(batch: Batch): Promise<PackedBatch | Error> {
    const thread = this.threads.reduce((best, next) =>
      next.waiting.length < best.waiting.length ? next : best,
    );
    if (thread.failure !== undefined) return Promise.resolve(thread.failure);
    thread.worker.postMessage(batch);
    return new Promise((resolve) => thread.waiting.push(resolve));
  }

  async close(): Promise<void> {
    await (this.closing ??= Promise.all(this.threads.map(({ worker }) => worker.terminate())));
  }
}

function startThread(): Thread {
  const worker = startWorker("deflate-worker", {
    // The host program's flags, such as --input-type or a loader, are not meant for this file.
    execArgv: [],
    // A small nursery is collected often, which frees the buffers of finished pieces.
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  });
  const thread: Thread = { worker, waiting: [] };
  worker.on("message", (answer: PackedBatch | string) => {
    thread.waiting.shift()?.(typeof answer === "string" ? new Refusal(answer) : answer);
  });
  worker.on("error", (error) => {
    thread.failure = error;
    for (const resolve of thread.waiting.splice(0)) resolve(error);
  });
  return thread;
}
