/** An open file. Only parts within `size` may be read. */
export interface OpenFile {
  readonly size: number;
  read(offset: number, length: number): Uint8Array;
  readInto(target: Uint8Array, offset: number): void;
  close(): void;
}

/** A file that is gone once it is closed, or once the process ends in any way. */
export interface TemporaryFile extends OpenFile {
  /** Adds all of the bytes or, if it throws, none. */
  append(bytes: Uint8Array): void;
}
