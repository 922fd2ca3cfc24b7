/** Thrown when the bytes run out, which is a fault only if no more are to come. */
export class OutOfBits extends Error {}

/** Reads bits, the highest of each byte first. */
export class BitReader {
  constructor(
    private readonly bytes: Buffer,
    /** In bits. */
    public position: number,
  ) {}

  /** The next 1 to 24 bits, left unconsumed. Past the end they are zeros. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    const word =
      ((bytes[at] ?? 0) << 24) |
      ((bytes[at + 1] ?? 0) << 16) |
      ((bytes[at + 2] ?? 0) << 8) |
      (bytes[at + 3] ?? 0);
    return (word << (position & 7)) >>> (32 - count);
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > this.bytes.length * 8) throw new OutOfBits();
  }

  read(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }

  read32(): number {
    return (this.read(16) << 16) | this.read(16);
  }
}
