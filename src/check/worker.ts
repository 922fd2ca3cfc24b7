import { parentPort, workerData } from "node:worker_threads";
import { drainQueue, type Queue } from "./queue.js";

void drainQueue(workerData as Queue, (done) => parentPort?.postMessage(done));
