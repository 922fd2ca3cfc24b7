// Compresses one piece into one stream. The library adds handlers to its process, so it gets a thread of its own.
import { parentPort, workerData } from "node:worker_threads";

interface Library {
  compressBZ2(bytes: Uint8Array, level: number, workFactor: number): { error: number; output: Uint8Array };
}

/** What the `bzip2` program uses without options. */
const [LEVEL, WORK_FACTOR] = [9, 30];

// eslint-disable-next-line @typescript-eslint/no-require-imports -- It is a CommonJS function without types.
const start = require("libbzip2-wasm") as (options: object) => {
  then(use: (library: Library) => void): void;
};

start({ print: () => {}, printErr: () => {} }).then((library) => {
  const { error, output } = library.compressBZ2(workerData as Uint8Array, LEVEL, WORK_FACTOR);
  // The output is a view on the library's whole memory.
  parentPort?.postMessage(error === 0 ? output.slice() : undefined);
});
