import { UnreadableJarError } from "../errors.js";
import type { Outcome } from "../reports/report.js";
import { checkOneJar } from "./check-jar.js";
import type { CheckSettings } from "./settings.js";

/** Checks what one argument names: a file, or `-` for standard input. An unreadable input is an outcome, not an error. */
export async function checkInput(path: string, settings: CheckSettings): Promise<Outcome[]> {
  try {
    const input = path === "-" ? Buffer.concat((await process.stdin.toArray()) as Buffer[]) : path;
    return [await checkOneJar(input, path, settings)];
  } catch (error) {
    if (error instanceof UnreadableJarError) return [{ path, reason: error.message }];
    throw error;
  }
}
