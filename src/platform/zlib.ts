/**
 * What zips need of zlib. They import it as `#zlib`, which package.json maps to node-zlib.ts for Node and to
 * portable-zlib.ts for anything else. Data that does not inflate throws.
 */
export interface Zlib {
  /** `before` is the CRC-32 of the bytes that came before these. */
  crc32(bytes: Uint8Array, before?: number): number;
  /** Gives `undefined` as soon as more than `size` bytes come out. */
  inflate(deflated: Uint8Array, size: number): Uint8Array | undefined;
  /** Inflates any amount, as the result is iterated. */
  inflatePieces(deflated: Iterable<Uint8Array>): Iterable<Uint8Array>;
  /** The same, on other threads where there are any. About `size` bytes are expected. */
  inflateStream(
    deflated: Iterable<Uint8Array>,
    size: number,
  ): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /**
   * Inflates gzip members on another thread. It never rejects, but gives `undefined` for a fault or for another size. It
   * is absent where that would be no quicker than inflating each member by itself.
   */
  readonly gunzipExactly?: (members: Uint8Array, size: number) => Promise<Uint8Array | undefined>;
  /** The same on this thread. */
  readonly gunzipExactlyNow?: (members: Uint8Array, size: number) => Uint8Array | undefined;
}
