export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0] as Uint8Array;
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(bytes.reduce((text, byte) => text + String.fromCharCode(byte), ""));
}

/** A JVM skips what is outside the Base64 alphabet, needs no padding, and drops a last character's spare bits. */
export function sameBase64(written: string, computed: string): boolean {
  if (written === computed) return true;
  const digits = written.replace(/[^A-Za-z0-9+/]/g, "");
  return digits.length % 4 !== 1 && atob(digits) === atob(computed);
}
