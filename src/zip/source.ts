/** Random access to a zip, so that memory need not grow with the file. */
export interface ByteSource {
  readonly size: number;
  /** Shorter than `length` only at the end of the source. The result is never overwritten. */
  read(offset: number, length: number): Uint8Array;
  /** See `readInto`. */
  readInto?(target: Uint8Array, offset: number): void;
}

/** The bytes of a source from `start` on. */
export interface Window {
  readonly start: number;
  readonly bytes: Uint8Array;
}

export function holds({ start, bytes }: Window, offset: number, length: number): boolean {
  return offset >= start && offset + length <= start + bytes.length;
}

/** Fills `target`, for which the source must have enough bytes from `offset` on. */
export function readInto(source: ByteSource, target: Uint8Array, offset: number): void {
  if (source.readInto === undefined) target.set(source.read(offset, target.length));
  else source.readInto(target, offset);
}

export function memorySource(bytes: Uint8Array): ByteSource {
  const whole = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return { size: whole.length, read: (offset, length) => whole.subarray(offset, offset + length) };
}

export function sliceOf(source: ByteSource, start: number, size: number): ByteSource {
  return {
    size,
    read: (offset, length) => source.read(start + offset, Math.max(0, Math.min(length, size - offset))),
    readInto: (target, offset) => readInto(source, target, start + offset),
  };
}

// eslint-disable-next-line @typescript-eslint/require-await -- A stream is asynchronous, wherever it comes from.
export async function* chunksOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  const piece = 1 << 20;
  for (let at = 0; at < source.size; at += piece) yield source.read(at, piece);
}
