// The header of a segment: the magic number, and then numbers in the coding UNSIGNED5 (JSR 200, 5.2).

export const MAGIC = Uint8Array.of(0xca, 0xfe, 0xd0, 0x0d);

/** The major and minor version of the archive, by the Java release that introduced it. */
export const VERSIONS = {
  5: { major: 150, minor: 7 },
  6: { major: 160, minor: 1 },
  7: { major: 170, minor: 1 },
  8: { major: 171, minor: 0 },
} as const;

export type Release = keyof typeof VERSIONS;

/** The bits of the header's `options`. */
export const OPTION = {
  specialFormats: 1 << 0,
  numbers: 1 << 1,
  allCodeFlags: 1 << 2,
  extraConstants: 1 << 3,
  fileHeaders: 1 << 4,
  deflate: 1 << 5,
  fileTimes: 1 << 6,
  fileOptions: 1 << 7,
  fileSizeHigh: 1 << 8,
  /** The next three bits say the same for fields, methods and code. */
  classFlagsHigh: 1 << 9,
  all: (1 << 13) - 1,
} as const;

/** These tell the size of what follows them. A number with an option is sent only if that option is set. */
export const LEADING_FIELDS = {
  minor: 0,
  major: 0,
  options: 0,
  sizeHigh: OPTION.fileHeaders,
  sizeLow: OPTION.fileHeaders,
} as const;

/** A name with a capital is the size of that constant pool. */
export const COUNT_FIELDS = {
  nextSegments: OPTION.fileHeaders,
  modified: OPTION.fileHeaders,
  files: OPTION.fileHeaders,
  specifierBytes: OPTION.specialFormats,
  definitions: OPTION.specialFormats,
  Utf8: 0,
  Int: OPTION.numbers,
  Float: OPTION.numbers,
  Long: OPTION.numbers,
  Double: OPTION.numbers,
  String: 0,
  Class: 0,
  Signature: 0,
  Descr: 0,
  Field: 0,
  Method: 0,
  Imethod: 0,
  MethodHandle: OPTION.extraConstants,
  MethodType: OPTION.extraConstants,
  BootstrapMethod: OPTION.extraConstants,
  InvokeDynamic: OPTION.extraConstants,
  innerClasses: 0,
  classMinor: 0,
  classMajor: 0,
  classes: 0,
} as const;

export type Leading = Record<keyof typeof LEADING_FIELDS, number>;
export type Counts = Record<keyof typeof COUNT_FIELDS, number>;
export type Header = Leading & Counts;
