import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { causeOf, UnreadableJarError } from "../errors.js";

/** Random access to a zip, so that memory need not grow with the file. */
export interface ByteSource {
  readonly size: number;
  /** Shorter than `length` only at the end of the source. The result is never overwritten. */
  read(offset: number, length: number): Buffer;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function memorySource(bytes: Uint8Array): ByteSource {
  const buffer = asBuffer(bytes);
  return { size: buffer.length, read: (offset, length) => buffer.subarray(offset, offset + length) };
}

const READ_AHEAD = 1 << 20;
const READ_AHEAD_AFTER_SEEK = 1 << 13;

export class FileSource implements ByteSource {
  readonly size: number;
  private readonly descriptor: number;
  private window = Buffer.alloc(0);
  private windowStart = 0;

  constructor(path: string) {
    try {
      this.descriptor = openSync(path, "r");
    } catch (error) {
      throw new UnreadableJarError(causeOf(error));
    }
    this.size = fstatSync(this.descriptor).size;
  }

  read(offset: number, length: number): Buffer {
    const wanted = Math.min(length, this.size - offset);
    if (wanted <= 0) return Buffer.alloc(0);
    const inWindow = offset - this.windowStart;
    if (inWindow >= 0 && inWindow + wanted <= this.window.length) {
      return this.window.subarray(inWindow, inWindow + wanted);
    }
    const sequential = inWindow >= 0 && inWindow <= this.window.length + READ_AHEAD_AFTER_SEEK;
    const ahead = sequential ? Math.min(READ_AHEAD, 4 * this.window.length) : READ_AHEAD_AFTER_SEEK;
    this.fill(offset, Math.min(Math.max(wanted, ahead), this.size - offset));
    return this.window.subarray(0, wanted);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private fill(offset: number, length: number): void {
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
    this.window = window;
    this.windowStart = offset;
  }
}
