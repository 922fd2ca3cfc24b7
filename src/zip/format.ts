// Signatures, sizes and codes of the zip format (PKWARE APPNOTE 4.3 to 4.5).

export const Signature = {
  LOCAL: 0x04034b50,
  CENTRAL: 0x02014b50,
  DESCRIPTOR: 0x08074b50,
  END: 0x06054b50,
  END64: 0x06064b50,
  LOCATOR64: 0x07064b50,
} as const;

export const HeaderSize = { LOCAL: 30, CENTRAL: 46, END: 22, END64: 56, LOCATOR64: 20 } as const;

export const Method = { STORED: 0, DEFLATED: 8 } as const;

export const Flag = { ENCRYPTED: 0x1, DESCRIPTOR: 0x8, UTF8: 0x800 } as const;

export const ExtraTag = { ZIP64: 0x0001, TIMESTAMP: 0x5455, JAR_MARKER: 0xcafe } as const;

/** A field with all bits set has its true value in a ZIP64 record. */
export const MAX_32 = 0xffffffff;
export const MAX_16 = 0xffff;

/** Inexact past 2^53, which is far outside any file and fails the range checks all the same. */
export function readUint64(bytes: Uint8Array, at: number): number {
  return uint32(bytes, at) + uint32(bytes, at + 4) * 2 ** 32;
}

// Little-endian reads. Callers check their ranges.

export function uint16(bytes: Uint8Array, at: number): number {
  return (bytes[at] as number) | ((bytes[at + 1] as number) << 8);
}

export function uint32(bytes: Uint8Array, at: number): number {
  return (
    ((bytes[at] as number) |
      ((bytes[at + 1] as number) << 8) |
      ((bytes[at + 2] as number) << 16) |
      ((bytes[at + 3] as number) << 24)) >>>
    0
  );
}

/** The same integer, in the form that V8 keeps inside an object. Others get 16 bytes of their own, for each of a zip's entries. */
export function unboxed(integer: number): number {
  return integer < 2 ** 31 ? integer | 0 : integer;
}
