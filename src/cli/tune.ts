import { loadLibrary } from "../platform/package.js";
import type * as V8 from "node:v8";

/**
 * Checking one jar is over before most optimized code pays back the time that compiling it takes from the other cores.
 * So this asks Node 20 to optimize fewer functions, to inline less, and to grow its nursery sooner. Later versions have a
 * cheaper compiler in between.
 * A thread that starts afterwards cannot use saved bytecode.
 */
export function tuneForOneJar(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  loadLibrary<typeof V8>("node:v8").setFlagsFromString(
    "--max-inlined-bytecode-size-cumulative=100 --interrupt-budget=400000 --semi-space-growth-factor=8",
  );
}
