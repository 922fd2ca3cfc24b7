/** A buffer that grows as big-endian numbers and bytes are added. */
export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1024);

  /** The bytes so far. They stay valid only until the next change. */
  get view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) this.grow(1);
    this.buffer[this.length++] = value;
  }

  /** Adds the lowest `size` bytes of a number, and gives their offset. */
  integer(value: number, size: number): number {
    const at = this.length;
    if (at + size > this.buffer.length) this.grow(size);
    this.length += size;
    this.patch(at, value, size);
    return at;
  }

  patch(at: number, value: number, size: number): void {
    const { buffer } = this;
    if (size === 2) {
      buffer[at] = value >> 8;
      buffer[at + 1] = value;
    } else for (let byte = size - 1; byte >= 0; byte--, value >>= 8) buffer[at + byte] = value;
  }

  /** Sets the four bytes at `at` to the number of bytes that have been added after them. */
  patchLength(at: number): void {
    this.patch(at, this.length - at - 4, 4);
  }

  bytes(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.buffer.length) this.grow(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Adds a text and gives `true` if it has only characters from 1 to 127. Otherwise it adds nothing. */
  ascii(text: string): boolean {
    if (this.length + text.length > this.buffer.length) this.grow(text.length);
    const { buffer, length } = this;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === 0 || unit > 0x7f) return false;
      buffer[length + at] = unit;
    }
    this.length += text.length;
    return true;
  }

  private grow(more: number): void {
    const larger = new Uint8Array(Math.max(2 * this.buffer.length, this.length + more));
    larger.set(this.view);
    this.buffer = larger;
  }
}
