// Makes the Node inside a JVM look like an installed one, and starts a script. The other side is EmbeddedNode.java.
import { readFileSync } from "node:fs";
import { runFromBytecode } from "../../cli/bytecode.js";

/** The build makes this file CommonJS, and leaves the call to Node. */
declare const require: (path: string) => unknown;

const BEYOND_ASCII = /[\u0080-\uffff]/;

export function start(
  script: string,
  args: string[],
  exit: (code: number) => void,
  normalize: (text: string, form: string) => string,
): void {
  process.argv = [process.execPath, script, ...undamaged(args)];
  // It is the path of `java` here, which cannot run npm for --prepublish.
  process.execPath = process.env.npm_node_execpath ?? "node";
  // The JVM must end the process, so that it deletes its temporary files.
  process.exit = ((code = process.exitCode ?? 0) => {
    process.emit("exit", Number(code));
    exit(Number(code));
  }) as typeof process.exit;
  // Without ICU this method changes nothing, and a baseline or a glob would miss a name that is spelled another way.
  String.prototype.normalize = function (this: string, form = "NFC"): string {
    return BEYOND_ASCII.test(this) ? normalize(this, form) : this;
  };
  runFromBytecode(script, require);
  // Javet emits this after each turn of the event loop.
  process.removeAllListeners("beforeExit");
}

/** For when the event loop has nothing left to wait for. */
export function end(): void {
  process.exit();
}

/** In the locale C, which most containers have, Java replaces each byte of an argument that is not ASCII. */
function undamaged(args: string[]): string[] {
  if (process.platform !== "linux" || !args.some((arg) => arg.includes("\ufffd"))) return args;
  const typed = readFileSync("/proc/self/cmdline", "utf8")
    .split("\0")
    .slice(-args.length - 1, -1);
  const ascii = (arg = ""): string => arg.split(BEYOND_ASCII).join("");
  // They differ when `java` took the arguments from a file.
  return args.every((arg, index) => ascii(arg) === ascii(typed[index])) ? typed : args;
}
