import fc from "fast-check";

/** How many inputs each fuzz test tries: few enough for every run, unless MRJAR_FUZZ_RUNS asks for more. */
const numRuns = Number(process.env.MRJAR_FUZZ_RUNS ?? 300);

export const FUZZ = { seed: Number(process.env.MRJAR_SEED ?? 238), numRuns };
export const FUZZ_TIMEOUT = 120_000 + 100 * numRuns;

/** What a message shows when a value was missing or a program error got through. */
export const LEAKED = /\b(undefined|NaN|TypeError|RangeError)\b|\[object/;

const TOKENS = [
  "\0",
  "\xff\xff\xff\xff",
  "\0\0\0\0",
  "\x80",
  "7777777",
  "9",
  "-1",
  "FFFFFFFF",
  "S",
  "x",
  "L",
  "/",
  "\r\n",
  "\n ",
];

/** One to three changes for `mutated`. */
export const edits = fc.array(
  fc.record({
    kind: fc.constantFrom(
      "flip",
      "flip",
      "set",
      "overwrite",
      "overwrite",
      "insert",
      "delete",
      "repeat",
      "cut",
    ),
    at: fc.noBias(fc.nat()),
    // Headers lie at the start and trailers at the end.
    span: fc.constantFrom(64, 160, Infinity, Infinity, Infinity, -64),
    amount: fc.nat(63),
  }),
  { minLength: 1, maxLength: 3 },
);

export const mutated = (content, list) => list.reduce(apply, Buffer.from(content));

function apply(bytes, { kind, at, span, amount }) {
  const offset = at % Math.max(1, Math.min(Math.abs(span), bytes.length));
  const start = span < 0 ? Math.max(0, bytes.length - 1 - offset) : offset;
  const token = Buffer.from(TOKENS[amount % TOKENS.length], "latin1");
  const [inserted, removed] = {
    flip: [Buffer.of(bytes[start] ^ (1 << (amount % 8))), 1],
    set: [Buffer.of(amount), 1],
    overwrite: [token, token.length],
    insert: [token, 0],
    delete: [Buffer.alloc(0), amount + 1],
    repeat: [bytes.subarray(start, start + 8 * amount), 0],
    cut: [Buffer.alloc(0), bytes.length],
  }[kind];
  return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
}
