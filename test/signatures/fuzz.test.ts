import fc from "fast-check";
import { MANIFEST, validate, zipFile } from "../support/index.js";
import { signed } from "../support/signing.js";
import { BLOCK, FILES, SF } from "./cases.js";

const numRuns = Number(process.env.MRJAR_FUZZ_RUNS ?? 300);
const TIMEOUT = 120_000 + 50 * numRuns;

const SEEDS = [
  {},
  { pss: true, timestamp: "20240101000000Z" },
  { key: "ec", ber: true, cosigners: [{ key: "rsa" }] },
  { key: "ed25519", hash: "SHA-512", attributes: false },
].map((options) => signed(FILES, options));

const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(1 << 16)),
    removed: fc.constantFrom(0, 1, 1, 1, 1, 2, 40, 1 << 16),
    inserted: fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 1 }), fc.uint8Array({ maxLength: 6 })),
  }),
  { minLength: 1, maxLength: 3 },
);

function mutate(content, list) {
  return list.reduce((bytes, { at, removed, inserted }) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
  }, Buffer.from(content));
}

function outcomeOf(files) {
  const stored = Object.entries(files).map(([name, content]) => ({ name, content, stored: true }));
  const { findings, notes } = validate(zipFile(stored));
  return [...findings.map(({ message, consequence, fix }) => `${message} ${consequence} ${fix}`), ...notes];
}

test(
  "no change to a block, signature file or manifest crashes the rule or passes off a changed signature file",
  () => {
    const targets = fc.constantFrom(BLOCK, BLOCK, BLOCK, SF, MANIFEST);
    const property = fc.property(fc.nat(SEEDS.length - 1), targets, edits, (seed, target, list) => {
      const files = SEEDS[seed];
      const changed = mutate(files[target], list);
      const said = outcomeOf({ ...files, [target]: changed });
      expect(said.join()).not.toMatch(/undefined|\[object/);
      if (target === SF && !changed.equals(Buffer.from(files[SF]))) expect(said).not.toEqual([]);
      // Whatever becomes of the block, it cannot come to vouch for another signature file.
      if (target === BLOCK) {
        const other = files[SF].replace("\r\n", "\r\nX: y\r\n");
        expect(outcomeOf({ ...files, [BLOCK]: changed, [SF]: other })).not.toEqual([]);
      }
    });
    fc.assert(property, { seed: 238, numRuns });
  },
  TIMEOUT,
);

test("a block nested without end is unreadable, not a stack overflow", () => {
  expect(outcomeOf({ ...SEEDS[0], [BLOCK]: Buffer.alloc(200_000, Buffer.from([0x30, 0x80])) })).toEqual([
    expect.stringContaining("the signature block cannot be read"),
  ]);
});
