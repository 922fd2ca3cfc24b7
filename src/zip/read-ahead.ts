import type { OpenFile } from "../platform/file.js";
import { type ByteSource, holds, type Window } from "./source.js";

/** Each of an application's hundreds of jars keeps its last window. */
const READ_AHEAD = 1 << 18;
const READ_AHEAD_AFTER_SEEK = 1 << 13;
/** A reader may go back and forth between a few places. */
const KEPT_WINDOWS = 4;

/** Serves many small reads from few large ones of a file. */
export class ReadAheadSource implements ByteSource {
  readonly size: number;
  /** What was last read from the file, the newest first. */
  private readonly windows: Window[] = [];

  constructor(private readonly file: OpenFile) {
    this.size = file.size;
  }

  read(offset: number, length: number): Uint8Array {
    const wanted = Math.min(length, this.size - offset);
    if (wanted <= 0) return new Uint8Array();
    const { start, bytes } =
      this.windows.find((window) => holds(window, offset, wanted)) ?? this.readAhead(offset, wanted);
    return bytes.subarray(offset - start, offset - start + wanted);
  }

  readInto(target: Uint8Array, offset: number): void {
    this.file.readInto(target, offset);
  }

  close(): void {
    this.file.close();
  }

  private readAhead(offset: number, wanted: number): Window {
    const [last] = this.windows;
    const sequential =
      last !== undefined &&
      offset >= last.start &&
      offset <= last.start + last.bytes.length + READ_AHEAD_AFTER_SEEK;
    const ahead = sequential ? Math.min(READ_AHEAD, 4 * last.bytes.length) : READ_AHEAD_AFTER_SEEK;
    const bytes = this.file.read(offset, Math.min(Math.max(wanted, ahead), this.size - offset));
    const window = { start: offset, bytes };
    // A reader that goes straight on is done with the last window.
    this.windows.splice(0, sequential ? 1 : 0, window);
    this.windows.splice(KEPT_WINDOWS);
    return window;
  }
}
