import { concat, decodeUtf8 } from "../../validators/bytes.js";
import type { Manifest } from "../../validators/model/manifest.js";

const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const FLAG = encode("Multi-Release: true\r\n");

/** The manifest with the flag in the place of any other `Multi-Release` of its main section. All other bytes stay. */
export function withFlag(manifest: Manifest | undefined): Uint8Array {
  if (manifest === undefined) return concat([encode("Manifest-Version: 1.0\r\n"), FLAG, encode("\r\n")]);
  const { bytes, main } = manifest;
  const headers = splitHeaders(bytes.subarray(0, main.end)).filter(
    (header) => !startsWith(header, "multi-release:"),
  );
  const [first] = headers;
  const followsVersion =
    first !== undefined && startsWith(first, "manifest-version:") && isLineEnd(first.at(-1));
  return concat([...headers.toSpliced(followsVersion ? 1 : 0, 0, FLAG), bytes.subarray(main.end)]);
}

/** Each header with the lines that continue it, and with its line end. */
function splitHeaders(section: Uint8Array): Uint8Array[] {
  const headers: Uint8Array[] = [];
  for (let start = 0, at = 1; at <= section.length; at++) {
    const endsLine = isLineEnd(section[at - 1]) && !(section[at - 1] === CR && section[at] === LF);
    if (at === section.length || (endsLine && section[at] !== SPACE))
      headers.push(section.subarray(start, (start = at)));
  }
  return headers;
}

function isLineEnd(byte: number | undefined): boolean {
  return byte === LF || byte === CR;
}

function startsWith(header: Uint8Array, lowerCase: string): boolean {
  return decodeUtf8(header.subarray(0, lowerCase.length)).toLowerCase() === lowerCase;
}
