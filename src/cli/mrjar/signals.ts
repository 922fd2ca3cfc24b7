import { removeLeftovers } from "../../jar/leftovers.js";

/** Ctrl-C and the like remove unfinished files. The process then dies of the signal, so that a calling shell stops too. */
export function tidyUpOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      removeLeftovers();
      process.kill(process.pid, signal);
    });
  }
}
