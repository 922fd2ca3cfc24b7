import { closeSync, fstatSync, openSync, type PathLike, readSync } from "node:fs";
import { causeOf, UnreadableJarError } from "../errors.js";
import { type ByteSource, holds, type Window } from "./source.js";

const READ_AHEAD = 1 << 20;
const READ_AHEAD_AFTER_SEEK = 1 << 13;
/** A reader may go back and forth between a few places. */
const KEPT_WINDOWS = 4;

/** A zip in a file. Only Node has these. */
export class FileSource implements ByteSource {
  readonly size: number;
  private readonly descriptor: number;
  /** What was last read from the file, the newest first. */
  private readonly windows: Window[] = [];

  constructor(path: PathLike) {
    try {
      this.descriptor = openSync(path, "r");
    } catch (error) {
      throw new UnreadableJarError(causeOf(error));
    }
    this.size = fstatSync(this.descriptor).size;
  }

  read(offset: number, length: number): Uint8Array {
    const wanted = Math.min(length, this.size - offset);
    if (wanted <= 0) return new Uint8Array();
    const { start, bytes } =
      this.windows.find((window) => holds(window, offset, wanted)) ?? this.readAhead(offset, wanted);
    return bytes.subarray(offset - start, offset - start + wanted);
  }

  readInto(target: Uint8Array, offset: number): void {
    for (let filled = 0; filled < target.length;) {
      let count: number;
      try {
        count = readSync(this.descriptor, target, filled, target.length - filled, offset + filled);
      } catch (error) {
        throw new UnreadableJarError(causeOf(error));
      }
      if (count === 0) throw new UnreadableJarError("the file shrank while it was being read");
      filled += count;
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private readAhead(offset: number, wanted: number): Window {
    const [last] = this.windows;
    const sequential =
      last !== undefined &&
      offset >= last.start &&
      offset <= last.start + last.bytes.length + READ_AHEAD_AFTER_SEEK;
    const ahead = sequential ? Math.min(READ_AHEAD, 4 * last.bytes.length) : READ_AHEAD_AFTER_SEEK;
    const bytes = Buffer.allocUnsafeSlow(Math.min(Math.max(wanted, ahead), this.size - offset));
    this.readInto(bytes, offset);
    const window = { start: offset, bytes };
    this.windows.unshift(window);
    this.windows.splice(KEPT_WINDOWS);
    return window;
  }
}
