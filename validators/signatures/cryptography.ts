export interface Cryptography {
  /** `undefined` for an algorithm that the platform lacks. */
  digest(algorithm: string, feed: (update: (chunk: Uint8Array) => void) => void): Uint8Array | undefined;
}
