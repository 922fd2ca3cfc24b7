import { parentPort } from "node:worker_threads";
import { Refusal } from "../common/errors.js";
import { type Batch, packBatch } from "./pieces.js";

// Answers each batch in turn: with its result, or with the message of a refusal.
parentPort?.on("message", (batch: Batch) => void answer(batch));

async function answer(batch: Batch): Promise<void> {
  try {
    const packed = await packBatch(batch);
    parentPort?.postMessage(packed, [packed.data.buffer]);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    parentPort?.postMessage(error.message);
  }
}
