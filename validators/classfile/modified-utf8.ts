// The encoding of texts in class files, in which each half of a surrogate pair stands alone (JVMS 4.4.7).

const LONGEST_ARGUMENT_LIST = 4096;

export function decodeModifiedUtf8(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  let units: number[] = [];
  for (let at = start; at < end;) {
    const first = bytes[at++] ?? 0;
    if (first < 0x80) units.push(first);
    else if (first < 0xe0) units.push(((first & 0x1f) << 6) | ((bytes[at++] ?? 0) & 0x3f));
    else
      units.push(((first & 0x0f) << 12) | (((bytes[at++] ?? 0) & 0x3f) << 6) | ((bytes[at++] ?? 0) & 0x3f));
    if (units.length === LONGEST_ARGUMENT_LIST) {
      text += String.fromCharCode.apply(undefined, units);
      units = [];
    }
  }
  return text + String.fromCharCode.apply(undefined, units);
}

export function isModifiedUtf8(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end;) {
    const first = bytes[at++] as number;
    if (first > 0 && first < 0x80) continue;
    if (first < 0xc0 || first >= 0xf0) return false;
    for (let rest = first < 0xe0 ? 1 : 2; rest > 0; rest--)
      if (at === end || ((bytes[at++] as number) & 0xc0) !== 0x80) return false;
  }
  return true;
}
