import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { causeOf, UnreadableJarError } from "../errors.js";

/** Random access to a zip, so that memory need not grow with the file. */
export interface ByteSource {
  readonly size: number;
  /** Shorter than `length` only at the end of the source. The result is never overwritten. */
  read(offset: number, length: number): Buffer;
  /** See `windowOf`. */
  window?(offset: number, length: number): Window;
}

/** The bytes of a source from `start` on. */
export interface Window {
  readonly start: number;
  readonly bytes: Buffer;
}

/** Holds what `read` would give, and perhaps more on both sides. It spares a small read the cost of a new Buffer. */
export function windowOf(source: ByteSource, offset: number, length: number): Window {
  return source.window?.(offset, length) ?? { start: offset, bytes: source.read(offset, length) };
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function memorySource(bytes: Uint8Array): ByteSource {
  const whole = { start: 0, bytes: asBuffer(bytes) };
  return {
    size: bytes.length,
    read: (offset, length) => whole.bytes.subarray(offset, offset + length),
    window: () => whole,
  };
}

const READ_AHEAD = 1 << 20;
const READ_AHEAD_AFTER_SEEK = 1 << 13;
/** The headers of a batch of entries are read before their data. */
const KEPT_WINDOWS = 4;

export class FileSource implements ByteSource {
  readonly size: number;
  private readonly descriptor: number;
  /** What was last read from the file, the newest first. */
  private readonly windows: Window[] = [];

  constructor(path: string) {
    try {
      this.descriptor = openSync(path, "r");
    } catch (error) {
      throw new UnreadableJarError(causeOf(error));
    }
    this.size = fstatSync(this.descriptor).size;
  }

  read(offset: number, length: number): Buffer {
    const { start, bytes } = this.window(offset, length);
    return bytes.subarray(offset - start, offset - start + Math.max(0, length));
  }

  window(offset: number, length: number): Window {
    const wanted = Math.min(length, this.size - offset);
    if (wanted <= 0) return { start: offset, bytes: Buffer.alloc(0) };
    for (let next = 0; next < this.windows.length; next++) {
      const window = this.windows[next] as Window;
      if (offset >= window.start && offset + wanted <= window.start + window.bytes.length) return window;
    }
    const [last] = this.windows;
    const sequential =
      last !== undefined &&
      offset >= last.start &&
      offset <= last.start + last.bytes.length + READ_AHEAD_AFTER_SEEK;
    const ahead = sequential ? Math.min(READ_AHEAD, 4 * last.bytes.length) : READ_AHEAD_AFTER_SEEK;
    const bytes = this.load(offset, Math.min(Math.max(wanted, ahead), this.size - offset));
    const window = { start: offset, bytes };
    this.windows.unshift(window);
    this.windows.splice(KEPT_WINDOWS);
    return window;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private load(offset: number, length: number): Buffer {
    const window = Buffer.allocUnsafeSlow(length);
    for (let filled = 0; filled < length;) {
      let count: number;
      try {
        count = readSync(this.descriptor, window, filled, length - filled, offset + filled);
      } catch (error) {
        throw new UnreadableJarError(causeOf(error));
      }
      if (count === 0) throw new UnreadableJarError("the file shrank while it was being read");
      filled += count;
    }
    return window;
  }
}
