import { deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { zlib as node } from "../../src/platform/node-zlib.js";
import { zlib as portable } from "../../src/platform/portable-zlib.js";
import { FUZZ } from "../support/fuzz.js";
import { noise } from "../support/random.js";

describe.each(Object.entries({ node, portable }))("the %s zlib", (_, zlib) => {
  const content = Buffer.concat([noise(100_000), Buffer.alloc(100_000)]);
  const deflated = deflateRawSync(content);

  test("gives the check value of CRC-32, also from pieces", () => {
    const pieces = ["1234", "", "56789"].map((text) => new TextEncoder().encode(text));
    expect(pieces.reduce((crc, piece) => zlib.crc32(piece, crc), 0)).toBe(0xcbf43926);
  });

  test("inflates no further than it is allowed", () => {
    expect(content.equals(zlib.inflate(deflated, content.length))).toBe(true);
    expect(zlib.inflate(deflated, content.length - 1)).toBeUndefined();
    expect(zlib.inflate(deflateRawSync("ab"), 1)).toBeUndefined();
  });

  test("inflates pieces and streams", async () => {
    const parts = [deflated.subarray(0, 7), deflated.subarray(7)];
    for (const chunks of [zlib.inflatePieces(parts), zlib.inflateStream(parts, content.length)]) {
      const all = [];
      for await (const chunk of chunks) all.push(chunk);
      expect(Buffer.concat(all).equals(content)).toBe(true);
    }
  });

  test.each([0, 1, deflated.length - 1])("refuses a stream that is cut to %d bytes", (length) => {
    expect(() => zlib.inflate(deflated.subarray(0, length), content.length)).toThrow();
  });
});

test("both inflate any stream to the same bytes, whatever follows it", () => {
  const bytes = fc.uint8Array({ maxLength: 2000, max: 5, size: "max" });
  const agree = fc.property(bytes, fc.nat(9), fc.uint8Array(), (content, level, padding) => {
    const deflated = Buffer.concat([deflateRawSync(content, { level }), padding]);
    for (const zlib of [node, portable])
      expect(zlib.inflate(deflated, content.length).join()).toBe(content.join());
  });
  fc.assert(agree, FUZZ);
});

test("the portable zlib reads a changed stream in the same way before and after a size was wrong", () => {
  const content = Buffer.from("a class file repeats itself. ".repeat(9) + "And then it ends.");
  const deflated = deflateRawSync(content);
  const attempt = (zlib, bytes) => {
    try {
      return zlib.inflate(bytes, content.length);
    } catch (error) {
      return error.message;
    }
  };
  portable.inflate(deflated, 1);
  for (let at = 0; at < deflated.length; at++) {
    for (const changed of [deflated.subarray(0, at + 1), deflated.with(at, deflated[at] ^ 4)]) {
      jest.isolateModules(() => {
        const fresh = jest.requireActual("../../src/platform/portable-zlib.js").zlib;
        expect(attempt(fresh, changed)).toEqual(attempt(portable, changed));
      });
    }
  }
});
