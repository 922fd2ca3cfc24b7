// Small archives that ask for much time or memory. The tests expect their errors, and the benchmark measures them.
import { noise } from "../support/random.js";
import { coded, delta, OPTIONS, raw, segment, texts, udelta, unsigned } from "./segment-builder.js";

const zeros = (count) => Buffer.alloc(count);
const thenZeros = (first, count) => [first, zeros(count - 1)];

/** `count` classes named by the first text, without members. `bands` are those of their attributes. */
function classes(count, header, pools, flags, ...bands) {
  return segment(
    { Class: 1, classes: count, ...header },
    pools,
    zeros(5 * count),
    Buffer.alloc(count * unsigned(flags).length, unsigned(flags)),
    ...bands,
  );
}

function withLayout(layout, ...bands) {
  const pools = [...texts("A", layout), udelta(1), raw(26 << 2), unsigned(1), unsigned(2)];
  return classes(1, { Utf8: 3, definitions: 1 }, pools, 1 << 25, ...bands);
}

/** Each text repeats all but the last three characters of the one before. */
function longTexts(count) {
  const suffixes = Array.from({ length: count }, (_, at) => at.toString(36).padStart(3));
  return segment({ Utf8: count + 2 }, thenZeros(delta(60_000), count), [
    unsigned(60_000),
    Buffer.alloc(count, 3),
    Buffer.alloc(60_000, "a"),
    Buffer.from(suffixes.join("")),
  ]);
}

/** A segment of 1 MB that does not compress, which raises what the ratio allows to the bomb that follows it. */
export const BALLAST = segment({ Utf8: 2, files: 1 }, texts("x"), unsigned(1, 1e6), noise(1e6));

export const PACK200_BOMBS = {
  "a header that claims 4 GB": () => segment({ size: 2 ** 32 }),
  "a header that claims 500 million texts": () => segment({ Utf8: 5e8 }),
  "40 million constants": () => segment({ Utf8: 1, String: 4e7 }, zeros(4e7)),
  "200 MB of empty texts": () => segment({ Utf8: 5e7 }, zeros(2e8)),
  "texts that repeat a long prefix": () => longTexts(40_000),
  "signatures that repeat a long name": () =>
    segment(
      { Utf8: 3, Class: 1, Signature: 1e5 },
      texts("a".repeat(60_000), "L"),
      udelta(1),
      thenZeros(delta(2), 1e5),
      zeros(1e5),
    ),
  "a million empty files": () => segment({ Utf8: 1, files: 1e6 }, zeros(2e6)),
  "classes that share a long name": () =>
    classes(1e5, { Utf8: 2 }, [...texts("a".repeat(60_000)), udelta(1)], 0),
  "a loop that writes nothing": () =>
    withLayout("NV[NV[]]", unsigned(1000), coded([5, 64, 0, 0], Array(1000).fill(2e9))),
  "calls that double at each step": () => withLayout(`${"[(1)(1)]".repeat(60)}[]`),
  "a layout that calls itself for ever": () => withLayout("[(0)]", unsigned(0)),
  "an attribute of 20 million references": () => withLayout("NI[RUH]", unsigned(2e7), zeros(2e7)),
  "a million segments": () => {
    const empty = segment({ options: OPTIONS.times });
    return Buffer.alloc(1e6 * empty.length, empty);
  },
};
