import { constants, generateKeyPairSync, privateEncrypt, publicDecrypt, sign } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { checkBytes } from "../../src/check/check-bytes.js";
import { nodeCryptography } from "../../src/platform/cryptography.js";
import { JDK_INDEX_FILE } from "../../src/platform/jdk-api.js";
import { portablePlatform } from "../../src/platform/portable.js";
import { HASHES } from "../../src/web/cryptography/hashes.js";
import { portableCryptography as portable } from "../../src/web/cryptography/index.js";
import { ROOT, zipFile } from "../support/index.js";
import { CASES } from "../validators/signatures/cases.js";

const node = nodeCryptography();
const DATA = new TextEncoder().encode("Signature-Version: 1.0\r\n");

test.each(CASES.map(([title, files]) => [title, files]))(
  "%s: the report is the same as with Node",
  async (_, files) => {
    const jdkIndex = () => readFileSync(join(ROOT, JDK_INDEX_FILE));
    const check = (cryptography) =>
      checkBytes(
        new Uint8Array(zipFile(files)),
        "a.jar",
        {},
        portablePlatform({ jdkIndex, cryptography: () => cryptography }),
      );

    expect(await check(portable)).toEqual(await check(node));
  },
);

test.each([...HASHES.keys()])("%s gives Node's digest, also of a file in pieces", (name) => {
  const file = {
    read: () => DATA,
    forEachChunk: (visit) => [DATA.slice(0, 5), DATA.slice(5)].forEach(visit),
  };

  expect(node.digest(name, DATA)).toBeDefined();
  expect(portable.digest(name, DATA)).toBe(node.digest(name, DATA));
  expect(portable.digest(name, file)).toBe(node.digest(name, DATA));
});

const PKCS1 = { kind: "RSA", hash: "SHA-256", hashOid: "2.16.840.1.101.3.4.2.1" };
const pss = (saltLength) => ({ kind: "RSASSA-PSS", hash: "SHA-256", saltLength });
const KEYS = [
  ["rsa", { modulusLength: 1024 }, PKCS1],
  ["rsa", { modulusLength: 1024 }, pss(0)],
  // The message is one byte shorter than this modulus.
  ["rsa", { modulusLength: 1025 }, pss(32)],
  ["rsa-pss", { modulusLength: 1030 }, pss(20)],
  ["dsa", { modulusLength: 1024, divisorLength: 160 }, { kind: "DSA", hash: "SHA-256" }],
  ...["P-256", "P-384", "P-521", "secp256k1", "brainpoolP256r1", "brainpoolP384r1", "brainpoolP512r1"].map(
    (namedCurve) => ["ec", { namedCurve }, { kind: "EC", hash: "SHA-512" }],
  ),
  ["ed25519", {}, { kind: "Ed25519" }],
  ["ed448", {}, { kind: "Ed448" }],
];

function signedWith(type, options, { kind, hash, saltLength }) {
  const { publicKey, privateKey } = generateKeyPairSync(type, options);
  const padding = kind === "RSASSA-PSS" ? { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength } : {};
  return {
    privateKey,
    keyInfo: new Uint8Array(publicKey.export({ format: "der", type: "spki" })),
    signature: new Uint8Array(sign(hash?.replace("-", "") ?? null, DATA, { key: privateKey, ...padding })),
  };
}

const flipped = (bytes, at, bit) => bytes.with(at % bytes.length, bytes[at % bytes.length] ^ (1 << bit));

describe.each(KEYS)("a key of type %s, %j, with %j", (type, options, scheme) => {
  const { keyInfo, signature } = signedWith(type, options, scheme);

  test("is described as Node describes it, and verifies only what it signed", () => {
    const key = portable.publicKey(keyInfo);
    const { bits, curve } = node.publicKey(keyInfo);

    expect(key).toMatchObject({ bits, curve });
    expect(key.verifies(scheme, DATA, signature)).toBe(true);
    expect(key.verifies(scheme, DATA.subarray(1), signature)).toBe(false);
    for (const wrong of [signature.subarray(1), Uint8Array.of(...signature, 0), new Uint8Array()])
      expect(key.verifies(scheme, DATA, wrong)).toBe(false);
    expect(
      key.verifies(type === "dsa" ? PKCS1 : { kind: "DSA", hash: "SHA-1" }, DATA, signature),
    ).toBeUndefined();
  });

  test("takes no signature with a changed bit, and throws for no damaged key", () => {
    const change = fc.property(fc.nat(), fc.nat(7), (at, bit) => {
      expect(portable.publicKey(keyInfo).verifies(scheme, DATA, flipped(signature, at, bit))).toBe(false);
      expect(
        portable.publicKey(flipped(keyInfo, at, bit))?.verifies(scheme, DATA.subarray(1), signature),
      ).not.toBe(true);
    });
    fc.assert(change, { seed: 1, numRuns: type.includes("sa") ? 200 : 8 });
  });
});

test.each([PKCS1, pss(32)])("every byte of an RSA message counts, with %j", (scheme) => {
  const { privateKey, keyInfo, signature } = signedWith("rsa", { modulusLength: 1024 }, scheme);
  const raw = { key: privateKey, padding: constants.RSA_NO_PADDING };
  const message = new Uint8Array(publicDecrypt(raw, signature));
  const verifies = (changed) =>
    portable.publicKey(keyInfo).verifies(scheme, DATA, new Uint8Array(privateEncrypt(raw, changed)));

  expect(verifies(message)).toBe(true);
  expect([...message.keys()].filter((at) => verifies(flipped(message, at, 0)))).toEqual([]);
});

test("a hash or a curve that the page lacks is said to be lacking", () => {
  const { keyInfo } = signedWith("ec", { namedCurve: "secp224r1" }, { hash: "SHA-256" });

  expect(portable.digest("MD2", DATA)).toBeUndefined();
  expect(portable.publicKey(keyInfo)).toBeUndefined();
});
