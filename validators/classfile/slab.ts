const SLAB_WORDS = 1 << 14;

/** Lets the words of many classes share one array, because thousands of small ones are slow to allocate. */
export class Slab {
  words = new Int32Array();
  private used = 0;

  /** Gives where the copy starts in `words`, which is a new array once the last one is full. */
  add(source: Int32Array, start: number, count: number): number {
    if (this.used + count > this.words.length) {
      this.words = new Int32Array(Math.max(count, SLAB_WORDS));
      this.used = 0;
    }
    this.words.set(source.subarray(start, start + count), this.used);
    return (this.used += count) - count;
  }
}
