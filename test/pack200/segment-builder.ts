// Builds Pack200 segments by hand, with none of the product's code. A coding is `[B, H, S, D]`.

export const UNSIGNED5 = [5, 64, 0, 0];

function bytesOf(number, [length, radix, signBits]) {
  const negatives = 2 ** signBits;
  let whole = number >>> 0;
  if (signBits > 0)
    whole = number < 0 ? -number * negatives - 1 : number + Math.floor(number / (negatives - 1));
  const bytes = [];
  const low = 256 - radix;
  for (; bytes.length < length - 1 && whole >= low; whole = Math.floor((whole - low) / radix))
    bytes.push(low + ((whole - low) % radix));
  return [...bytes, whole];
}

export const coded = (coding, values) =>
  Buffer.from(values.flatMap((value, at) => bytesOf(value - (coding[3] && at ? values[at - 1] : 0), coding)));

export const unsigned = (...values) => coded(UNSIGNED5, values);
export const delta = (...values) => coded([5, 64, 1, 1], values);
export const udelta = (...values) => coded([5, 64, 0, 1], values);
export const raw = (...values) => Buffer.from(values);
/** Starts a band whose primary coding is DELTA5 with a coding specifier. */
export const specifier = (byte) => coded([5, 64, 1, 0], [-1 - byte]);

const units = (text) => text.split("").map((character) => character.charCodeAt(0));

/** The bands of the Utf8 pool, which holds the empty text and then these. */
export const texts = (...list) => [
  delta(...list.slice(1).map(() => 0)),
  unsigned(...list.map(({ length }) => length)),
  coded([3, 128, 0, 0], units(list.join(""))),
];

export const OPTIONS = {
  special: 1,
  allCodeFlags: 4,
  fileHeaders: 16,
  times: 64,
  fileOptions: 128,
  classFlagsHigh: 512,
};

const COUNTS = [
  "Utf8",
  "String",
  "Class",
  "Signature",
  "Descr",
  "Field",
  "Method",
  "Imethod",
  "innerClasses",
];

export function segment(header, ...bands) {
  const {
    version = [7, 150],
    options = 0,
    modified = 1e9,
    files = 0,
    specifiers = [],
    definitions = 0,
  } = header;
  const rest = Buffer.concat([
    unsigned(0, modified, files, specifiers.length, definitions),
    unsigned(...COUNTS.map((name) => header[name] ?? 0), 0, 49, header.classes ?? 0),
    Buffer.from(specifiers),
    ...bands.flat(),
  ]);
  const allOptions = options | OPTIONS.special | OPTIONS.fileHeaders;
  const size = header.size ?? rest.length;
  return Buffer.concat([
    raw(0xca, 0xfe, 0xd0, 0x0d),
    unsigned(...version, allOptions, size / 2 ** 32, size),
    rest,
  ]);
}

/** Empty files named `prefix0`, `prefix1` and so on, whose band of times is given as its specifier and its bytes. */
export function timedFiles(prefix, count, [first, ...specifiers], ...band) {
  const names = Array.from({ length: count }, (_, at) => `${prefix}${at}`);
  return segment(
    { options: OPTIONS.times, files: count, Utf8: count + 1, specifiers },
    texts(...names),
    coded(
      UNSIGNED5,
      names.map((_, at) => at + 1),
    ),
    Buffer.alloc(count),
    specifier(first),
    band,
  );
}
