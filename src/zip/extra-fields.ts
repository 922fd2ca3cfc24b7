import { ExtraTag, MAX_32, readUint64, uint16 } from "./format.js";

export interface ExtraField {
  readonly tag: number;
  readonly data: Uint8Array;
  /** The field claims more bytes than the header has. */
  readonly overruns: boolean;
}

/** Up to three stray bytes at the end are padding, which alignment tools add and a JVM skips. */
export function extraFields(extra: Uint8Array): ExtraField[] {
  const fields: ExtraField[] = [];
  for (let at = 0; at + 4 <= extra.length;) {
    const end = at + 4 + uint16(extra, at + 2);
    fields.push({
      tag: uint16(extra, at),
      data: extra.subarray(at + 4, end),
      overruns: end > extra.length,
    });
    at = end;
  }
  return fields;
}

export function zip64Field(extra: Uint8Array): Uint8Array | undefined {
  return extraFields(extra).find(({ tag }) => tag === ExtraTag.ZIP64)?.data;
}

/** Replaces each 32-bit value that is all ones by the next value of the ZIP64 field (APPNOTE 4.5.3). */
export function widen<T extends readonly number[]>(values: T, extra: Uint8Array): T {
  const data = zip64Field(extra);
  let next = 0;
  return values.map((value) => {
    if (value !== MAX_32 || data === undefined || next + 8 > data.length) return value;
    next += 8;
    return readUint64(data, next - 8);
  }) as readonly number[] as T;
}
