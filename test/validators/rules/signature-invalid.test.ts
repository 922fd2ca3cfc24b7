import { BLOCK, CASES, CLOCK_11, FILES, SF } from "../signatures/cases.js";
import { classFile, MANIFEST, manifest, validate, versioned, zipFile } from "../../support/index.js";
import { signed } from "../../support/signing.js";

const own = ({ findings }) => findings.filter(({ rule }) => rule === "signature-invalid");
const check = (files) => own(validate(zipFile(files)));

test.each(CASES.map(([title, files, , findings, note]) => [title, files, findings, note]))(
  "%s",
  (_, files, findings, note) => {
    const result = validate(zipFile(files));
    expect(own(result).map(({ severity, entry, subject }) => `${severity} ${entry} ${subject}`)).toEqual(
      findings,
    );
    expect(result.notes).toEqual([note ?? []].flat().map((part) => expect.stringContaining(part)));
  },
);

test("a changed class is named, with the JVM's exception and the fix", () => {
  expect(check({ ...signed(FILES), [CLOCK_11]: classFile("demo/Clock", { release: 10 }) })).toEqual([
    {
      rule: "signature-invalid",
      severity: "error",
      entry: CLOCK_11,
      release: 11,
      subject: "digest",
      message: `${CLOCK_11} was changed after signing: it does not match its SHA-256 digest in the manifest`,
      consequence:
        "on Java 11 and later, a JVM throws SecurityException (SHA-256 digest error) when it loads this class",
      javas: [{ from: 11 }],
      throws: "SecurityException",
      cause: "signature-invalid",
      fix: "sign the jar again, as the last step of the build; if you did not change the entry, do not trust this copy of the jar",
    },
  ]);
});

test("a signature left over from shading gives one finding, which says what to exclude", () => {
  expect(check({ ...signed(FILES), [MANIFEST]: manifest() })).toMatchObject([
    {
      message: `the manifest is not the one that ${SF} signs: its main attributes were changed, and 4 other sections differ`,
      fix: expect.stringContaining("exclude META-INF/*.SF"),
    },
  ]);
});

test("a signature in a subdirectory matters only to a jar that runs before Java 21", () => {
  const stale = (release) => ({
    ...signed({ "demo/A.class": classFile("demo/A", { release }) }, { name: "META-INF/old/ACME" }),
    [MANIFEST]: manifest(),
  });
  expect(check(stale(17))).toMatchObject([{ javas: [{ from: 8, to: 20 }] }]);
  expect(check(stale(21))).toEqual([]);
});

test("mixed signers are reported for the releases whose view has them", () => {
  const files = signed({
    ...FILES,
    [versioned(17, "demo/Dial.class")]: classFile("demo/Dial", { release: 17 }),
  });
  const added = versioned(11, "demo/Dial.class");
  expect(check({ ...files, [added]: classFile("demo/Dial", { release: 11 }) })).toMatchObject([
    {
      entry: added,
      release: 11,
      message: `${added} lacks a signature that ${CLOCK_11} has, though they share the package demo`,
      consequence: expect.stringMatching(/^on Java 11 to 16, /),
    },
  ]);
});

test("an added module descriptor is in no package", () => {
  const files = signed({ "A.class": classFile("A") });
  expect(check({ ...files, "module-info.class": "" })).toMatchObject([
    { severity: "warning", subject: "added" },
  ]);
});

test("up to five changed entries are reported singly, more of them together", () => {
  const resources = (count, content) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`r${n}`, content]));
  const files = signed(resources(7, "old"));
  expect(check({ ...files, ...resources(5, "new") })).toHaveLength(5);
  expect(check({ ...files, ...resources(7, "new") })).toMatchObject([
    { message: "7 entries no longer match their signed digests: r0, r1, r2, r3, r4 and 2 more" },
  ]);
});

test("an entry too large to hold is digested in pieces", () => {
  const large = Buffer.alloc(9 << 20, 1);
  const files = signed({ large });
  expect(check(files)).toEqual([]);
  large[large.length - 1] = 2;
  expect(check(files)).toMatchObject([{ entry: "large", subject: "digest" }]);
});

test.each([MANIFEST, SF, BLOCK, "demo/Clock.class"])("damage to %s is left to crc-mismatch", (damaged) => {
  const list = Object.entries(signed(FILES)).map(([name, content]) => ({
    name,
    content,
    both: name === damaged ? { crc: 1 } : {},
  }));
  expect(check(list)).toEqual([]);
});

test("a malformed manifest is left to manifest-malformed", () => {
  expect(check({ ...signed(FILES), [MANIFEST]: "no colon\r\n" })).toEqual([]);
});
