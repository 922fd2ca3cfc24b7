import fc from "fast-check";
import { edits, FUZZ, FUZZ_TIMEOUT, LEAKED, mutated } from "../../support/fuzz.js";
import { MANIFEST, validate, zipFile } from "../../support/index.js";
import { signed } from "../../support/signing.js";
import { BLOCK, FILES, SF } from "./cases.js";

const SEEDS = [
  {},
  { pss: true, timestamp: "20240101000000Z" },
  { key: "ec", ber: true, cosigners: [{ key: "rsa" }] },
  { key: "ed25519", hash: "SHA-512", attributes: false },
].map((options) => signed(FILES, options));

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
      const changed = mutated(files[target], list);
      const said = outcomeOf({ ...files, [target]: changed });
      expect(said.join()).not.toMatch(LEAKED);
      if (target === SF && !changed.equals(Buffer.from(files[SF]))) expect(said).not.toEqual([]);
      // Whatever becomes of the block, it cannot come to vouch for another signature file.
      if (target === BLOCK) {
        const other = files[SF].replace("\r\n", "\r\nX: y\r\n");
        expect(outcomeOf({ ...files, [BLOCK]: changed, [SF]: other })).not.toEqual([]);
      }
    });
    fc.assert(property, FUZZ);
  },
  FUZZ_TIMEOUT,
);

test("a block nested without end is unreadable, not a stack overflow", () => {
  expect(outcomeOf({ ...SEEDS[0], [BLOCK]: Buffer.alloc(200_000, Buffer.from([0x30, 0x80])) })).toEqual([
    expect.stringContaining("ACME.RSA cannot be read"),
  ]);
});
