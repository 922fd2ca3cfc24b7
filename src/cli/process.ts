import { causeOf, errorCode, Refusal } from "../errors.js";
import { printable } from "../reports/printable.js";

/** Runs a command's main function, and turns whatever goes wrong into one line and exit code 2. */
export function runCommand(name: string, main: (args: string[]) => Promise<number>): void {
  const fail = (error: unknown): void => {
    const expected = error instanceof Refusal || errorCode(error)?.startsWith("ERR_") === false;
    const lines = expected ? causeOf(error) : `internal error, please report it: ${causeOf(error)}`;
    process.stderr.write(`${name}: ${printable(lines)}\n`);
    if (process.env.MRJAR_DEBUG !== undefined) console.error(error);
    process.exitCode = 2;
  };
  main(process.argv.slice(2)).then((code) => (process.exitCode = code), fail);
}

/** Writes to standard output and waits. A reader that has gone, as with `| head`, is no fault: this gives false. */
export function writeOutput(data: string | Uint8Array): Promise<boolean> {
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
  return new Promise((resolve, reject) => {
    process.stdout.write(data, (error) => {
      const code = errorCode(error);
      if (!error || code === "EPIPE" || code === "ERR_STREAM_DESTROYED") resolve(!error);
      else reject(new Refusal(`cannot write to standard output: ${causeOf(error)}`));
    });
  });
}

/** Colour goes to terminals only. NO_COLOR forbids it, and FORCE_COLOR demands it. */
export function wantsColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}
