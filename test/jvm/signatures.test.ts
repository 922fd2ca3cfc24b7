import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { CASES, CLOCK_11, FILES } from "../validators/signatures/cases.js";
import { classFile, multiReleaseJar, run, tempFolder, validate, zipFile } from "../support/index.js";
import { JAVAS, jdkTool } from "../support/jdk.js";

const STORE = ["-keystore", "keys.p12", "-storepass", "changeit"];

function tool(name, args, cwd, java = 25) {
  const quickStart = name === "java" ? "-XX:TieredStopAtLevel=1" : "-J-XX:TieredStopAtLevel=1";
  const { status, stdout, stderr } = run(jdkTool(name, java), [quickStart, ...args], { cwd });
  if (status !== 0) throw new Error(`${name} failed: ${stdout}${stderr}`);
  return stdout;
}

const probeFolder = tempFolder();
beforeAll(() => {
  tool("javac", [
    "--release",
    "8",
    "-Xlint:-options",
    "-d",
    probeFolder,
    join(__dirname, "signatures-probe.java"),
  ]);
});

/** What a JVM does with each jar. */
function probe(jars, java = 25) {
  const files = Object.fromEntries(jars.map((jar, index) => [`${index}.jar`, jar]));
  return tool("java", ["-cp", probeFolder, "Probe", ...Object.keys(files)], tempFolder(files), java)
    .trim()
    .split(/\r?\n/);
}

describe("the cases of the unit tests", () => {
  let outcomes;
  beforeAll(() => {
    outcomes = probe(CASES.map(([, files]) => zipFile(files)));
  });

  test.each(CASES.map(([title, , expected], index) => [title, expected, index]))(
    "%s: %s",
    (_, expected, index) => {
      if (expected.endsWith("signed")) expect(outcomes[index]).toBe(expected);
      else expect(outcomes[index]).toContain(expected);
    },
  );
});

test.each(JAVAS)("Java %i throws for just the cases with an error that names it", (java) => {
  // A JVM with a provider for that algorithm accepts this one.
  const cases = CASES.filter(([title]) => title !== "an unknown digest for an entry");
  const jars = cases.map(([, files]) => zipFile(files));
  const outcomes = probe(jars, java);
  const isPredicted = (jar) =>
    validate(jar, { java }).findings.some(({ rule, throws }) => rule === "signature-invalid" && throws);
  const wrong = cases.filter((_, index) => isPredicted(jars[index]) === outcomes[index].endsWith("signed"));
  // The probe reads every entry, but Java 8 loads no versioned class.
  expect(wrong.map(([title]) => title)).toEqual(java === 8 ? ["a changed versioned class"] : []);
});

test.each([
  ["RSA", []],
  ["RSA", ["-sigalg", "RSASSA-PSS", "-sectionsonly"]],
  ["RSA", ["-sigalg", "SHA512/256withRSA", "-digestalg", "SHA3-512"]],
  ["RSASSA-PSS", []],
  ["EC", []],
  ["DSA", []],
  ["Ed25519", []],
  ["Ed448", []],
])("jarsigner with a key for %s and %j", (algorithm, options) => {
  const folder = tempFolder({
    "app.jar": multiReleaseJar({ ...FILES, [`demo/${"größe".repeat(20)}.txt`]: "" }),
  });
  tool(
    "keytool",
    ["-genkeypair", ...STORE, "-alias", "acme", "-dname", "CN=Acme", "-keyalg", algorithm],
    folder,
  );
  tool("jarsigner", [...STORE, ...options, "app.jar", "acme"], folder);
  const sound = readFileSync(join(folder, "app.jar"));
  const files = unzipSync(sound);
  const block = Object.keys(files).find((name) => /ACME\.(RSA|DSA|EC)$/.test(name));
  const flipped = (name, at) =>
    files[name].map((byte, index, { length }) => (index === length - at ? byte ^ 1 : byte));
  const withHeader = (name) => Buffer.from(files[name]).toString("latin1").replace("\r\n", "\r\nX: y\r\n");
  const spoilt = [
    { [block]: flipped(block, 20) },
    ...["META-INF/ACME.SF", "META-INF/MANIFEST.MF"].map((name) => ({
      [name]: Buffer.from(withHeader(name), "latin1"),
    })),
    { [CLOCK_11]: classFile("demo/Clock", { release: 10 }) },
    { "demo/Alarm.class": classFile("demo/Alarm") },
  ].map((change) => zipFile({ ...files, ...change }));

  expect(probe([sound, ...spoilt])).toEqual([
    "signed",
    expect.stringContaining("cannot verify signature block file"),
    expect.stringContaining("cannot verify signature block file"),
    expect.stringContaining("Manifest main attributes"),
    expect.stringContaining("digest error"),
    expect.stringContaining("signer information does not match"),
  ]);
  expect(validate(sound)).toEqual({ status: "valid", findings: [], notes: [] });
  expect(
    spoilt.map((jar) => validate(jar).findings.map(({ severity, subject }) => `${severity} ${subject}`)),
  ).toEqual(["block", "block", "manifest", "digest", "signers"].map((subject) => [`error ${subject}`]));
});
