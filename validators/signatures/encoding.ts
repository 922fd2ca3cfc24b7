export function toBase64(bytes: Uint8Array): string {
  return btoa(bytes.reduce((text, byte) => text + String.fromCharCode(byte), ""));
}

/** A JVM skips what is outside the Base64 alphabet, needs no padding, and drops a last character's spare bits. */
export function sameBase64(written: string, computed: string): boolean {
  if (written === computed) return true;
  const digits = written.replace(/[^A-Za-z0-9+/]/g, "");
  return digits.length % 4 !== 1 && atob(digits) === atob(computed);
}
