import { decodeUtf8, sameBytes } from "../validators/bytes.js";

/**
 * The text of a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte order mark, or Latin-1.
 * No library does this reliably: `TextDecoder` must be told the encoding, and chardet takes a short UTF-16 file that
 * has no mark for ISO-8859-2. Only the decoders that Node has without ICU are used.
 */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in all our formats.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder("utf-16le").decode(bytes.map((_, at) => bytes[at ^ 1] ?? 0));
  const text = decodeUtf8(bytes);
  // The decoder puts U+FFFD in the place of invalid bytes, but valid UTF-8 can hold that character too.
  const isUtf8 = !text.includes("\uFFFD") || sameBytes(new TextEncoder().encode(text), bytes);
  if (isUtf8) return text.replace(/^\uFEFF/, "");
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}
