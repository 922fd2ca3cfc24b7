// Signed jars with what we must report and what a JVM does. The unit tests check the one, the JVM tests the other.
import { classFile } from "../../support/class-builder.js";
import { MANIFEST, manifest, versioned } from "../../support/jars.js";
import { digestOf, section, signatureBlock, signed } from "../../support/signing.js";

export const SF = "META-INF/ACME.SF";
export const BLOCK = "META-INF/ACME.RSA";
export const CLOCK_11 = versioned(11, "demo/Clock.class");

const klass = (name, release = 8, members = []) => classFile(name, { release, members });
export const FILES = {
  "demo/Clock.class": klass("demo/Clock"),
  "demo/Dial.class": klass("demo/Dial"),
  "demo/zone.txt": "UTC",
  [CLOCK_11]: klass("demo/Clock", 11),
};
const ALARM = { "demo/Alarm.class": klass("demo/Alarm") };
const CHANGED = { "demo/zone.txt": "CET" };

const sign = (options) => signed(FILES, options);
const edit = (files, name, change) => ({ ...files, [name]: change(files[name]) });
const without = (files, ...names) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));
const rename = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [change(name), content]));
const editSf = (files) => edit(files, SF, (text) => text.replace("\r\n", "\r\nCreated-By: hand\r\n"));
const editMain = (files) => edit(files, MANIFEST, (text) => text.replace("\r\n", "\r\nBuilt-By: ci\r\n"));
const addSection = (files) => edit(files, MANIFEST, (text) => text + section("other/", "Sealed: false"));
const dropHeader = (name) => (text) => text.replace(new RegExp(`SHA-256-${name}: .*\r\n`), "");
const ZONE = section("demo/zone.txt", `SHA-256-Digest: ${digestOf("SHA-256", "UTC")}`);
const zoneAs = (...headers) => ({
  editManifest: (text) => text.replace(ZONE, section("demo/zone.txt", ...headers)),
});
const SECOND = { name: "META-INF/OTHER", key: "ec", extension: "EC" };
const SHA1 = { hash: "SHA1", digest: "SHA1" };

const KINDS = {
  RSA: {},
  "RSA with SHA3-256": { hash: "SHA3-256", digest: "SHA3-256" },
  "RSASSA-PSS": { pss: true },
  DSA: { key: "dsa", extension: "DSA" },
  EC: { key: "ec", extension: "EC" },
  Ed25519: { key: "ed25519", hash: "SHA-512", extension: "EC" },
};

const NO_MATCH = `error ${SF} block`;
const CANNOT_VERIFY = "cannot verify signature block file META-INF/ACME";
const MAIN = "Invalid signature file digest for Manifest main attributes";
const MIXED = "signer information does not match";
const ZONE_ERROR = "digest error for demo/zone.txt";

/**
 * `[title, files, what a JVM does, findings, notes]`. Java 25 reads every entry and loads every class: "signed",
 * "partly signed", "unsigned", or a part of its SecurityException. A finding is "severity entry subject".
 */
export const CASES = [
  ...Object.entries(KINDS).flatMap(([kind, options]) =>
    [true, false].flatMap((attributes) => {
      const title = `${kind} ${attributes ? "with" : "without"} signed attributes`;
      return [
        [title, sign({ ...options, attributes }), "signed", []],
        [`${title}, forged`, sign({ ...options, attributes, forged: true }), CANNOT_VERIFY, [NO_MATCH]],
      ];
    }),
  ),
  ["Ed448", sign({ key: "ed448", hash: "SHAKE256", attributes: false }), "signed", []],
  [
    "Ed448, forged",
    sign({ key: "ed448", hash: "SHAKE256", attributes: false, forged: true }),
    CANNOT_VERIFY,
    [NO_MATCH],
  ],
  ["indefinite lengths", sign({ ber: true }), "signed", []],
  ["content inside the block", sign({ embed: true }), "signed", []],
  ["the same, forged", sign({ embed: true, forged: true }), CANNOT_VERIFY, [NO_MATCH]],
  [
    "the same, beside a changed signature file",
    editSf(sign({ embed: true })),
    "signed",
    [`warning ${SF} block`],
  ],
  [
    "the same, with no signature file and a changed entry",
    { ...without(sign({ embed: true }), SF), ...CHANGED },
    ZONE_ERROR,
    ["error demo/zone.txt digest"],
  ],
  [
    "a lone file that only has a block's name",
    { ...FILES, [MANIFEST]: manifest(), [BLOCK]: "x" },
    "unsigned",
    [],
    "has no signature file",
  ],
  [
    "bytes after the block",
    edit(sign(), BLOCK, (block) => Buffer.concat([block, Buffer.alloc(3)])),
    "signed",
    [],
  ],
  ["an RSA digest without NULL parameters", sign({ bareDigestInfo: true }), "signed", []],
  ["the same, forged", sign({ bareDigestInfo: true, forged: true }), CANNOT_VERIFY, [NO_MATCH]],
  ["the issuer in another string type and case", sign({ issuer: "RSA" }), "signed", []],
  ["another issuer", sign({ issuer: "nobody" }), CANNOT_VERIFY, [NO_MATCH]],
  ["no certificate", sign({ certificates: false }), CANNOT_VERIFY, [NO_MATCH]],
  ["a changed signature file", editSf(sign()), CANNOT_VERIFY, [NO_MATCH]],
  ["two signers in a block", sign({ cosigners: [{ key: "ec" }] }), "signed", []],
  [
    "one of them forged",
    sign({ cosigners: [{ key: "ec", forged: true }] }),
    "signed",
    [`warning ${BLOCK} signer`],
  ],
  ["two signatures", signed(sign(), SECOND), "signed", []],
  ["the first of two broken", editSf(signed(sign(), SECOND)), CANNOT_VERIFY, [NO_MATCH]],
  [
    "a second block for one signature file",
    { ...sign(), "META-INF/ACME.EC": signatureBlock("other", { key: "ec" }) },
    CANNOT_VERIFY,
    [NO_MATCH],
  ],

  [
    "names in lower case",
    rename(sign(), (name) => (name.includes("ACME") ? name.toLowerCase() : name)),
    "signed",
    [],
  ],
  [
    "names in mixed case, and a changed entry",
    rename({ ...sign(), ...CHANGED }, (name) => (name === SF ? "META-INF/Acme.sf" : name)),
    ZONE_ERROR,
    ["error demo/zone.txt digest"],
  ],
  // Java 8, 11 and 17 refuse this one.
  [
    "signature files in a subdirectory",
    editMain(sign({ name: "META-INF/old/ACME" })),
    "unsigned",
    ["error META-INF/old/ACME.SF manifest"],
  ],
  [
    "resources in a subdirectory that only look like them",
    signed({ ...FILES, "META-INF/keys/a.SF": "x", "META-INF/keys/a.RSA": "x" }),
    "signed",
    [],
  ],
  [
    "one of them changed",
    { ...signed({ ...FILES, "META-INF/keys/a.RSA": "x" }), "META-INF/keys/a.RSA": "y" },
    "digest error for META-INF/keys/a.RSA",
    ["error META-INF/keys/a.RSA digest"],
  ],
  [
    "one of them added",
    { ...sign(), "META-INF/keys/a.RSA": "x" },
    "partly signed",
    ["warning META-INF/keys/a.RSA added"],
  ],
  ["a sound signature in a subdirectory", sign({ name: "META-INF/old/ACME" }), "unsigned", []],
  [
    "a covered file that is named like a custom signature, changed",
    { ...signed({ ...FILES, "META-INF/SIG-a": "x" }), "META-INF/SIG-a": "y" },
    "digest error for META-INF/SIG-a",
    ["error META-INF/SIG-a digest"],
  ],
  ["no block", { ...without(sign(), BLOCK), ...CHANGED }, "unsigned", [], "has no signature block"],
  ["no signature file", { ...without(sign(), SF), ...CHANGED }, "unsigned", [], "has no signature file"],
  ["no manifest", without(sign(), MANIFEST, CLOCK_11), "unsigned", [], "signs a manifest that the jar lacks"],
  [
    "two manifests",
    { "META-INF/manifest.mf": manifest(), ...sign(), ...CHANGED },
    "unsigned",
    [],
    "more than one manifest",
  ],
  ["an empty block", { ...sign(), [BLOCK]: "" }, "unsigned", [], "cannot be read, so a JVM ignores"],
  [
    "half a block",
    edit(sign(), BLOCK, (block) => block.subarray(0, 500)),
    "unsigned",
    [],
    "cannot be read, so a JVM ignores",
  ],
  [
    "a malformed signature file",
    sign({ editSignatureFile: (text) => `${text}oops\r\n` }),
    "unsigned",
    [],
    "cannot be read, so a JVM ignores",
  ],
  [
    "no Signature-Version",
    sign({ editSignatureFile: (text) => text.replace(/.*\r\n/, "") }),
    "unsigned",
    [],
    "cannot be read, so a JVM ignores",
  ],

  ["a changed main section", editMain(sign()), MAIN, [`error ${SF} manifest`]],
  [
    "a new manifest, as after shading",
    { ...sign(), ...ALARM, [MANIFEST]: manifest("Main-Class: demo.Alarm") },
    MAIN,
    [`error ${SF} manifest`],
  ],
  [
    "a changed main section that is not signed",
    editMain(sign({ editSignatureFile: dropHeader("Digest-Manifest-Main-Attributes") })),
    "signed",
    [],
  ],
  [
    "no digest of the whole manifest",
    sign({ editSignatureFile: dropHeader("Digest-Manifest") }),
    "signed",
    [],
  ],
  ["a section added to the manifest", addSection(sign()), "signed", []],
  [
    "a blank line added to the manifest",
    edit(sign(), MANIFEST, (text) => text.replace(ZONE, `${ZONE}\r\n`)),
    "signed",
    [],
  ],
  [
    "a blank line added after the main section",
    edit(sign(), MANIFEST, (text) => text.replace("Name:", "\r\nName:")),
    "signed",
    [],
  ],
  [
    "a manifest with LF, and a section added",
    addSection(sign({ editManifest: (text) => text.replaceAll("\r", "") })),
    "signed",
    [],
  ],
  [
    "a section's digest without its blank line",
    addSection(
      signed(
        { "demo/zone.txt": "UTC" },
        {
          editSignatureFile: (text) =>
            text.replace(digestOf("SHA-256", ZONE), digestOf("SHA-256", ZONE.slice(0, -2))),
        },
      ),
    ),
    "signed",
    [],
  ],
  [
    "the main section's digest without its blank line",
    addSection(
      sign({
        editSignatureFile: (text) =>
          text.replace(
            /(Attributes: ).*/,
            `$1${digestOf("SHA-256", manifest("Multi-Release: true").slice(0, -2))}`,
          ),
      }),
    ),
    MAIN,
    [`error ${SF} manifest`],
  ],
  [
    "a wrong section digest under a right whole one",
    sign({ editSignatureFile: (text) => text.replace(digestOf("SHA-256", ZONE), digestOf("SHA-256", "")) }),
    "signed",
    [],
  ],
  [
    "an entry changed with its manifest digest",
    edit({ ...sign(), ...CHANGED }, MANIFEST, (text) =>
      text.replace(digestOf("SHA-256", "UTC"), digestOf("SHA-256", "CET")),
    ),
    "invalid SHA-256 signature file digest for demo/zone.txt",
    [`error ${SF} manifest`],
  ],
  [
    "a section repeated",
    edit(sign(), MANIFEST, (text) => text + section("demo/zone.txt", "X: y")),
    "invalid SHA-256 signature file digest for demo/zone.txt",
    [`error ${SF} manifest`],
  ],
  [
    "a section removed",
    edit(sign(), MANIFEST, (text) => text.replace(ZONE, "")),
    "no manifest section for signature file entry demo/zone.txt",
    [`error ${SF} manifest`],
  ],
  [
    "a section that the signature file gives no digest",
    addSection(
      sign({
        editSignatureFile: (text) => text.replace(`SHA-256-Digest: ${digestOf("SHA-256", ZONE)}\r\n`, ""),
      }),
    ),
    "partly signed",
    ["warning demo/zone.txt added"],
  ],

  ["a changed resource", { ...sign(), ...CHANGED }, ZONE_ERROR, ["error demo/zone.txt digest"]],
  [
    "the same under two signatures",
    { ...signed(sign(), SECOND), ...CHANGED },
    ZONE_ERROR,
    ["error demo/zone.txt digest"],
  ],
  [
    "a changed versioned class",
    { ...sign(), [CLOCK_11]: klass("demo/Clock", 11, ["private tick()V"]) },
    `digest error for ${CLOCK_11}`,
    [`error ${CLOCK_11} digest`],
  ],
  [
    "a digest in lower case, unpadded and spaced",
    sign(zoneAs(`sha-256-digest:  ${digestOf("SHA-256", "UTC").slice(0, -1)} `)),
    "signed",
    [],
  ],
  [
    "one of two digests wrong",
    sign(
      zoneAs(`SHA-256-Digest: ${digestOf("SHA-256", "UTC")}`, `SHA-384-Digest: ${digestOf("SHA-384", "")}`),
    ),
    ZONE_ERROR,
    ["error demo/zone.txt digest"],
  ],
  [
    "a wrong MD5 digest beside a right one",
    sign(zoneAs(`SHA-256-Digest: ${digestOf("SHA-256", "UTC")}`, `MD5-Digest: ${digestOf("MD5", "")}`)),
    "signed",
    ["warning demo/zone.txt digest"],
  ],
  [
    "only an MD5 digest for an entry",
    sign(zoneAs(`MD5-Digest: ${digestOf("MD5", "UTC")}`)),
    "partly signed",
    ["warning demo/zone.txt added"],
  ],
  [
    "a signed section without a digest",
    sign(zoneAs("X: y")),
    "digest missing for demo/zone.txt",
    ["error demo/zone.txt digest"],
  ],
  [
    "a name with ./ in front, changed",
    { ...sign({ editManifest: (text) => text.replace("demo/zone", "./demo/zone") }), ...CHANGED },
    ZONE_ERROR,
    ["error demo/zone.txt digest"],
  ],
  ["an empty entry", signed({ ...FILES, "empty.txt": "" }), "signed", []],
  ["an entry emptied", { ...sign(), "demo/zone.txt": "" }, ZONE_ERROR, ["error demo/zone.txt digest"]],
  ["a long name", signed({ ...FILES, [`demo/${"long".repeat(40)}.txt`]: "x" }), "signed", []],
  [
    "a section for a package",
    sign({ editManifest: (text) => text + section("demo/", "Sealed: true") }),
    "signed",
    [],
  ],

  ["a removed entry", without(sign(), "demo/zone.txt"), "signed", [`warning ${MANIFEST} removed`]],
  ["added directories", { ...sign(), "demo/": "" }, "signed", []],
  ["added resources", { ...sign(), "a.txt": "", "b.txt": "" }, "partly signed", ["warning a.txt added"]],
  [
    "a class added in a new package",
    { ...sign(), "other/A.class": klass("other/A") },
    "partly signed",
    ["warning other/A.class added"],
  ],
  ["a class added to a signed package", { ...sign(), ...ALARM }, MIXED, ["error demo/Alarm.class signers"]],
  [
    "a class added between two signatures",
    signed({ ...sign(), ...ALARM }, SECOND),
    MIXED,
    ["error demo/Alarm.class signers"],
  ],
  [
    "the same with one certificate",
    signed({ ...sign(), ...ALARM }, { name: "META-INF/OTHER" }),
    "signed",
    [],
  ],
  ["a resource added between two signatures", signed({ ...sign(), "a.txt": "" }, SECOND), "signed", []],
  [
    "a versioned class added",
    { ...signed(without(FILES, CLOCK_11)), [CLOCK_11]: FILES[CLOCK_11] },
    MIXED,
    [`error ${CLOCK_11} signers`],
  ],
  [
    "a versioned class added that replaces its whole package",
    { ...signed(without(FILES, CLOCK_11, "demo/Dial.class")), [CLOCK_11]: FILES[CLOCK_11] },
    "partly signed",
    [`warning ${CLOCK_11} added`],
  ],
  [
    "a versioned class added without Multi-Release",
    { ...signed({ ...without(FILES, CLOCK_11), [MANIFEST]: manifest() }), [CLOCK_11]: FILES[CLOCK_11] },
    "partly signed",
    [`warning ${CLOCK_11} added`],
  ],

  ["SHA-1", sign(SHA1), "unsigned", [], "uses SHA-1"],
  ["SHA-1 with a class added", { ...sign(SHA1), ...ALARM }, "unsigned", [], "uses SHA-1"],
  [
    "SHA-1 with a changed entry",
    { ...sign(SHA1), ...CHANGED },
    "unsigned",
    [],
    ["uses SHA-1", "ignore, demo/zone.txt was changed after signing"],
  ],
  [
    "SHA-1 with a changed manifest",
    editMain(sign(SHA1)),
    "unsigned",
    [],
    ["uses SHA-1", "ignore, the manifest is not the one"],
  ],
  ["SHA-1 with a changed signature file", editSf(sign(SHA1)), CANNOT_VERIFY, [NO_MATCH]],
  [
    "SHA-1 stamped in 2018, with a changed entry",
    { ...sign({ ...SHA1, timestamp: "20180601000000Z" }), ...CHANGED },
    ZONE_ERROR,
    ["error demo/zone.txt digest"],
  ],
  ["SHA-1 stamped in 2019", sign({ ...SHA1, timestamp: "20190601000000Z" }), "unsigned", [], "uses SHA-1"],
  [
    "SHA-1 in the digests only",
    editMain(sign({ digest: "SHA1" })),
    "unsigned",
    [],
    ["uses SHA-1", "ignore, the manifest is not the one"],
  ],
  [
    "SHA-1 beside a strong signature that covers more",
    signed({ ...sign({ hash: "SHA1" }), ...ALARM }, SECOND),
    "signed",
    [],
    "uses SHA-1",
  ],
  [
    "SHA-1 beside a strong signer in one block",
    sign({ hash: "SHA1", cosigners: [{ key: "ec" }] }),
    "unsigned",
    [],
    "uses SHA-1",
  ],
  ["MD5", sign({ hash: "MD5" }), "unsigned", [], "uses MD5"],
  ["a short key", { ...sign({ key: "rsa512" }), ...ALARM }, "unsigned", [], "uses a key of 512 bits"],
  [
    "a removed curve",
    { ...sign({ key: "secp256k1" }), ...ALARM },
    "unsigned",
    [],
    "uses the curve secp256k1",
  ],

  ["an unknown signature algorithm", sign({ algorithm: "1.2.3.4" }), "unsigned", [], "is unverified"],
  [
    "the same, with a changed entry",
    { ...sign({ algorithm: "1.2.3.4" }), ...CHANGED },
    "unsigned",
    [],
    ["is unverified", "ignore, demo/zone.txt was changed after signing"],
  ],
  ["an unknown digest in the block", sign({ hash: "SM3" }), "unsigned", [], "is unverified"],
  ["an unknown digest in the signature file", sign({ digest: "SM3" }), "unsigned", [], "unverified"],
  // A JVM with a provider for the algorithm accepts this one.
  [
    "an unknown digest for an entry",
    sign(zoneAs(`SM3-Digest: ${digestOf("SM3", "UTC")}`)),
    "digest missing",
    [],
    "unverified",
  ],
];
