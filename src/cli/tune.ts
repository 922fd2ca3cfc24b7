import type * as V8 from "node:v8";
import { watchActivity } from "../common/activity.js";
import { loadLibrary } from "../platform/package.js";

/** From this size on, a jar has enough classes to repay optimizing the whole kernel. */
const LARGE_JAR = 4 << 20;
/** Node 24 would let each of its three young spaces grow to 64 MB. That is no quicker. */
const LARGEST_YOUNG_SPACE = 16 << 20;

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
  const { setFlagsFromString, getHeapSpaceStatistics } = loadLibrary<typeof V8>("node:v8");
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=100 ${optimizeLater}`);
  if (isLarge) {
    // The whole kernel is then optimized at once, on one other core.
    setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-lazy-compilation --wasm-num-compilation-tasks=1");
  }
  // The rules run in one piece, in which no timer would fire.
  const stop = watchActivity(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    if (young && young.space_used_size + young.space_available_size < 0.9 * LARGEST_YOUNG_SPACE) return;
    setFlagsFromString("--semi-space-growth-factor=1");
    stop();
  });
}
