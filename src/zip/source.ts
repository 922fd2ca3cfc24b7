import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { causeOf, UnreadableJarError } from "../errors.js";

/** Random access to a zip, so that memory need not grow with the file. */
export interface ByteSource {
  readonly size: number;
  /** Shorter than `length` only at the end of the source. The result is never overwritten. */
  read(offset: number, length: number): Buffer;
  /** See `readInto`. */
  readInto?(target: Buffer, offset: number): void;
}

/** The bytes of a source from `start` on. */
export interface Window {
  readonly start: number;
  readonly bytes: Buffer;
}

export function holds({ start, bytes }: Window, offset: number, length: number): boolean {
  return offset >= start && offset + length <= start + bytes.length;
}

/** Fills `target`, for which the source must have enough bytes from `offset` on. */
export function readInto(source: ByteSource, target: Buffer, offset: number): void {
  if (source.readInto === undefined) target.set(source.read(offset, target.length));
  else source.readInto(target, offset);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function memorySource(bytes: Uint8Array): ByteSource {
  const whole = asBuffer(bytes);
  return { size: bytes.length, read: (offset, length) => whole.subarray(offset, offset + length) };
}

const READ_AHEAD = 1 << 20;
const READ_AHEAD_AFTER_SEEK = 1 << 13;
/** A reader may go back and forth between a few places. */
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
    const wanted = Math.min(length, this.size - offset);
    if (wanted <= 0) return Buffer.alloc(0);
    const { start, bytes } =
      this.windows.find((window) => holds(window, offset, wanted)) ?? this.readAhead(offset, wanted);
    return bytes.subarray(offset - start, offset - start + wanted);
  }

  readInto(target: Buffer, offset: number): void {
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
