import type * as V8 from "node:v8";
import { loadLibrary } from "../platform/package.js";

/** From this size on, a jar has enough classes to repay optimizing the whole kernel. */
const LARGE_JAR = 4 << 20;
const SHORT_RUN_MILLISECONDS = 400;

/** By V8's major version, the flag that lets a function run longer before it is optimized. These are Node 20, 22 and 24. */
const OPTIMIZE_LATER: Readonly<Record<number, string>> = {
  11: "--interrupt-budget=400000",
  12: "--invocation-count-for-turbofan=9000",
  13: "--invocation-count-for-turbofan=20000",
};

/**
 * The work on one jar is over before most optimized code pays back the time that compiling it takes from the other cores.
 * So this asks V8 to optimize fewer functions and to inline less.
 */
export function tuneForOneJar(size: number): void {
  const optimizeLater = OPTIMIZE_LATER[parseInt(process.versions.v8)];
  if (optimizeLater === undefined) return;
  const isLarge = size >= LARGE_JAR;
  // Once a flag is changed, V8 refuses the bytecode that Node ships for its own modules. So this slow one is loaded first.
  if (isLarge) loadLibrary("node:crypto");
  const { setFlagsFromString } = loadLibrary<typeof V8>("node:v8");
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=100 ${optimizeLater}`);
  if (isLarge) {
    // The whole kernel is then optimized at once, on one other core.
    setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-lazy-compilation --wasm-num-compilation-tasks=1");
  }
  // Once the directory is read, the young heap stops growing for a while: in a short run, fresh pages cost more than the
  // collections that they save.
  setImmediate(() => setFlagsFromString("--semi-space-growth-factor=1"));
  setTimeout(() => setFlagsFromString("--semi-space-growth-factor=2"), SHORT_RUN_MILLISECONDS).unref();
}
