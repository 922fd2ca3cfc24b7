import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { isatty } from "node:tty";
import { causeOf, errorCode, Refusal } from "../../common/errors.js";
import { leftover } from "../../jar/leftovers.js";
import { MIB } from "../../common/limits.js";
import { standardInput } from "../../platform/standard-input.js";
import { writeOutput } from "../process.js";
import { progress } from "../progress.js";

// A zip is read from its end and validated before it is sent, so a jar on a stream passes through a scratch file.

/** Whether `--file` names a pipe or a device, such as /dev/stdout, or is absent. */
export function isStream(file: string | undefined): boolean {
  if (file === undefined || /^\/dev\/(std(in|out)|fd\/\d+)$/.test(file)) return true;
  try {
    const stats = statSync(file);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    return false;
  }
}

export async function withScratchJar<T>(use: (path: string) => Promise<T>): Promise<T> {
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), "mrjar-"));
  } catch (error) {
    throw new Refusal(`cannot make a scratch file in ${tmpdir()}: ${causeOf(error)}`);
  }
  const remove = leftover(() => rmSync(folder, { recursive: true, force: true }));
  try {
    return await use(join(folder, "stream.jar"));
  } finally {
    remove();
  }
}

export async function receive(file: string | undefined, scratch: string): Promise<void> {
  if (file === undefined && isatty(0))
    throw new Refusal("name the jar with -f, or pipe it to standard input");
  progress.update(`reading ${file ?? "standard input"}`);
  try {
    await pipeline(
      file === undefined || file === "/dev/stdin" ? standardInput() : createReadStream(file),
      createWriteStream(scratch),
    );
  } catch (error) {
    throw new Refusal(`cannot copy ${file ?? "standard input"} to a scratch file: ${causeOf(error)}`);
  }
}

export function isStandardOutput(file: string | undefined): boolean {
  return file === undefined || file === "/dev/stdout";
}

export async function send(scratch: string, file: string | undefined): Promise<void> {
  const chunks = createReadStream(scratch, { highWaterMark: MIB });
  if (file === undefined || isStandardOutput(file)) {
    for await (const chunk of chunks) if (!(await writeOutput(chunk as Buffer))) return;
    return;
  }
  try {
    await pipeline(chunks, createWriteStream(file));
  } catch (error) {
    if (errorCode(error) !== "EPIPE") throw new Refusal(`cannot write to ${file}: ${causeOf(error)}`);
  }
}
