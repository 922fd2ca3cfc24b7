import fc from "fast-check";
import { TripleMap } from "../../validators/triple-map.js";

test("a triple map keeps what a Map does, as it grows", () => {
  const key = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer());
  const rows = fc.array(fc.tuple(key, key, key, fc.integer({ min: 1 })), { maxLength: 1500, size: "max" });
  const agrees = fc.property(rows, (all) => {
    const map = new TripleMap();
    const plain = new Map();
    for (const [a, b, c, value] of all) {
      if (map.get(a, b, c) !== (plain.get(`${a} ${b} ${c}`) ?? 0)) return false;
      map.set(a, b, c, value);
      plain.set(`${a} ${b} ${c}`, value);
    }
    return all.every(([a, b, c]) => map.get(a, b, c) === plain.get(`${a} ${b} ${c}`));
  });
  fc.assert(agrees, { seed: 1, numRuns: 20 });
});
