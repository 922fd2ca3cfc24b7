import { ZipWriter } from "./writer.js";

export class MemoryZipWriter extends ZipWriter {
  private memory = new Uint8Array();

  /** The zip, once it is finished. */
  bytes(): Uint8Array<ArrayBuffer> {
    return this.memory.subarray(0, this.position);
  }

  protected store(bytes: Uint8Array, position: number): void {
    if (position + bytes.length > this.memory.length) {
      const larger = new Uint8Array(Math.max(position + bytes.length, 2 * this.memory.length));
      larger.set(this.memory);
      this.memory = larger;
    }
    this.memory.set(bytes, position);
  }
}
