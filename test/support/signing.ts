// Signs jars in memory with none of the product's code, and lets a test spoil any step.
import { constants, createHash, generateKeyPairSync, privateEncrypt, sign } from "node:crypto";
import { MANIFEST, manifest } from "./jars.js";

function der(tag, ...parts) {
  const body = Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
  const { length } = body;
  const size =
    length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const indefinite = (tag, ...parts) =>
  Buffer.concat([Buffer.from([tag, 0x80]), ...parts.flat(), Buffer.alloc(2)]);
const sequence = (...parts) => der(0x30, ...parts);
const integer = (value) => der(0x02, Buffer.from([value]));
const NULL = der(0x05);

function oid(dotted) {
  const [first, second, ...rest] = dotted.split(".").map(Number);
  const base128 = (arc, last = true) => [
    ...(arc >= 0x80 ? base128(arc >> 7, false) : []),
    (arc & 0x7f) | (last ? 0 : 0x80),
  ];
  return der(0x06, Buffer.from([40 * first + second, ...rest].flatMap((arc) => base128(arc))));
}

const DATA = oid("1.2.840.113549.1.7.1");
const SIGNED_DATA = oid("1.2.840.113549.1.7.2");
const HASHES = {
  MD5: ["md5", "1.2.840.113549.2.5"],
  SHA1: ["sha1", "1.3.14.3.2.26"],
  "SHA-256": ["sha256", "2.16.840.1.101.3.4.2.1"],
  "SHA-384": ["sha384", "2.16.840.1.101.3.4.2.2"],
  "SHA-512": ["sha512", "2.16.840.1.101.3.4.2.3"],
  "SHA3-256": ["sha3-256", "2.16.840.1.101.3.4.2.8"],
  SHAKE256: ["shake256", "2.16.840.1.101.3.4.2.12"],
  SM3: ["sm3", "1.2.156.10197.1.401"],
};
const RSA = "1.2.840.113549.1.1.1";
const ECDSA = "1.2.840.10045.4.3.2";
const KEYS = {
  rsa: ["rsa", { modulusLength: 2048 }, RSA],
  rsa512: ["rsa", { modulusLength: 512 }, RSA],
  dsa: ["dsa", { modulusLength: 2048, divisorLength: 256 }, "2.16.840.1.101.3.4.3.2"],
  ec: ["ec", { namedCurve: "P-256" }, ECDSA],
  secp256k1: ["ec", { namedCurve: "secp256k1" }, ECDSA],
  ed25519: ["ed25519", {}, "1.3.101.112"],
  ed448: ["ed448", {}, "1.3.101.113"],
};

function hashOf(algorithm, content) {
  const options = algorithm === "SHAKE256" ? { outputLength: 64 } : {};
  return createHash(HASHES[algorithm][0], options).update(content).digest();
}

export const digestOf = (algorithm, content) => hashOf(algorithm, content).toString("base64");
const hashId = (algorithm) => sequence(oid(HASHES[algorithm][1]));
const attribute = (type, value) => sequence(oid(`1.2.840.113549.1.9.${type}`), der(0x31, value));
const nameOf = (text, tag = 0x0c) => sequence(der(0x31, sequence(oid("2.5.4.3"), der(tag, text))));

const identities = new Map();

/** A key with its certificate. Nothing checks the certificate's own signature, so it has a dummy. */
function identityOf(key) {
  if (!identities.has(key)) {
    const { publicKey, privateKey } = generateKeyPairSync(KEYS[key][0], KEYS[key][1]);
    const algorithm = sequence(oid("1.2.840.113549.1.1.11"), NULL);
    const validity = sequence(der(0x17, "100101000000Z"), der(0x17, "491231000000Z"));
    const keyInfo = publicKey.export({ format: "der", type: "spki" });
    const body = sequence(
      der(0xa0, integer(2)),
      integer(7),
      algorithm,
      nameOf(key),
      validity,
      nameOf(key),
      keyInfo,
    );
    identities.set(key, { privateKey, certificate: sequence(body, algorithm, der(0x03, Buffer.alloc(9))) });
  }
  return identities.get(key);
}

function signatureOf(data, { key, hash, pss, bareDigestInfo }) {
  const { privateKey } = identityOf(key);
  if (bareDigestInfo)
    return privateEncrypt(privateKey, sequence(hashId(hash), der(0x04, hashOf(hash, data))));
  const padding = pss ? { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 } : {};
  const nodeHash = key.startsWith("ed") ? null : hash === "SM3" ? "sha256" : HASHES[hash][0];
  return sign(nodeHash, data, { key: privateKey, ...padding });
}

function algorithmOf({ key, hash, pss, algorithm = KEYS[key][2] }) {
  if (!pss) return sequence(oid(algorithm));
  const mask = sequence(oid("1.2.840.113549.1.1.8"), hashId(hash));
  const parameters = sequence(der(0xa0, hashId(hash)), der(0xa1, mask), der(0xa2, integer(32)));
  return sequence(oid("1.2.840.113549.1.1.10"), parameters);
}

/** An RFC 3161 token for a signature. */
function timestampOf(signature, time) {
  const imprint = sequence(hashId("SHA-256"), der(0x04, hashOf("SHA-256", signature)));
  const info = sequence(integer(1), oid("1.2.3.4"), imprint, integer(1), der(0x18, time));
  return signatureBlock(info, { contentType: oid("1.2.840.113549.1.9.16.1.4"), embed: true });
}

function signerInfo(content, options) {
  const { key, hash, attributes = true, contentType = DATA, issuer, timestamp, forged, ber } = options;
  const list = [attribute(3, contentType), attribute(4, der(0x04, hashOf(hash, content)))];
  const signature = signatureOf(
    forged ? Buffer.from("other") : attributes ? der(0x31, list) : content,
    options,
  );
  const wrap = ber ? indefinite : der;
  return wrap(
    0x30,
    integer(1),
    sequence(issuer ? nameOf(issuer, 0x13) : nameOf(key), integer(7)),
    hashId(hash),
    attributes ? wrap(0xa0, list) : [],
    algorithmOf(options),
    der(0x04, signature),
    timestamp ? der(0xa1, attribute("16.2.14", timestampOf(signature, timestamp))) : [],
  );
}

/**
 * A PKCS#7 block for `content`. Options: `key`, `hash`, `pss`, `attributes`, `ber`, `embed`, `timestamp`, `issuer`,
 * `algorithm`, `bareDigestInfo`, `forged`, `certificates: false`, and `cosigners`, a list of further options.
 */
export function signatureBlock(content, options = {}) {
  const { ber, embed, contentType = DATA, certificates = true, cosigners = [] } = options;
  const signers = [options, ...cosigners].map((signer) => ({ key: "rsa", hash: "SHA-256", ...signer }));
  const wrap = ber ? indefinite : der;
  const signedData = wrap(
    0x30,
    integer(1),
    der(0x31, hashId(signers[0].hash)),
    wrap(0x30, contentType, embed ? der(0xa0, der(0x04, content)) : []),
    certificates
      ? wrap(
          0xa0,
          signers.map(({ key }) => identityOf(key).certificate),
        )
      : [],
    der(
      0x31,
      signers.map((signer) => signerInfo(Buffer.from(content), signer)),
    ),
  );
  return wrap(0x30, SIGNED_DATA, wrap(0xa0, signedData));
}

/** A manifest section, with its lines folded. */
export function section(name, ...headers) {
  const lines = [`Name: ${name}`, ...headers].map((line) => line.match(/.{1,70}/g).join("\r\n "));
  return [...lines, "", ""].join("\r\n");
}

/**
 * Adds a signature to a map of files, as jarsigner does. Beyond those of `signatureBlock`, the options are `name`,
 * `extension`, `digest` (for the manifest and the signature file), and `editManifest` and `editSignatureFile`,
 * which change those texts before they are signed.
 */
export function signed(files, options = {}) {
  const { name = "META-INF/ACME", extension = "RSA", digest = "SHA-256" } = options;
  const { editManifest = (text) => text, editSignatureFile = (text) => text } = options;
  const header = (kind, content) => `${digest}-${kind}: ${digestOf(digest, content)}`;
  let text = files[MANIFEST] ?? manifest("Multi-Release: true");
  for (const [path, content] of Object.entries(files)) {
    const opening = section(path).slice(0, -2);
    if (/^META-INF\/[^/]+\.(MF|SF|RSA|DSA|EC)$/i.test(path) || text.includes(opening)) continue;
    text += section(path, header("Digest", content));
  }
  text = editManifest(text);

  const [main, ...sections] = text.split(/(?<=\n\r?\n)(?=Name: )/);
  const nameIn = (part) => /^Name: (.*)/.exec(part.replace(/\r?\n /g, ""))[1];
  const signatureFile = editSignatureFile(
    [
      "Signature-Version: 1.0",
      header("Digest-Manifest", text),
      header("Digest-Manifest-Main-Attributes", main),
      "",
      sections.map((part) => section(nameIn(part), header("Digest", part))).join(""),
    ].join("\r\n"),
  );
  const block = signatureBlock(signatureFile, options);
  return Object.assign(
    { [MANIFEST]: text },
    { [`${name}.SF`]: signatureFile, [`${name}.${extension}`]: block },
    files,
    { [MANIFEST]: text },
  );
}
