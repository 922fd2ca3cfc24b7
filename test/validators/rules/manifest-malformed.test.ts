import { classFile, findingsOf, MANIFEST, validate, versioned, zipFile } from "../../support/index.js";

const findings = (text) => findingsOf(zipFile({ [MANIFEST]: text, [versioned(11, "a.txt")]: "" }));
const FLAG = "Multi-Release: true\n";

test.each([
  [`\uFEFF${FLAG}`, "line 1 of the manifest starts with a byte order mark"],
  [`${FLAG}A:b\n`, "line 2 of the manifest has no space after its colon"],
  [`${FLAG}A: ${"x".repeat(509)}\n`, "line 2 of the manifest is longer than 511 bytes"],
  [` x\n${FLAG}`, "line 1 of the manifest starts with a space but continues no header"],
  [`${FLAG}\nA: b\n`, 'line 3 of the manifest follows a blank line but does not start with "Name: "'],
  [
    `${FLAG}a.b: c\n`,
    'line 2 of the manifest has the header name "a.b", which is not 1 to 70 letters, digits, - or _',
  ],
])("case %# is the only finding", (text, message) => {
  expect(findings(text)).toEqual([`error manifest-malformed: ${message}`]);
});

test("a line of 511 bytes, a fold inside a character and extra blank lines are fine", () => {
  expect(
    findings(Buffer.from(`${FLAG}A: ${"x".repeat(508)}\nB: \xc3\n \xa9\n\n\n\nname: x\n`, "latin1")),
  ).toEqual([]);
});

/** Each finding as "8-10 the message". */
const verdicts = (text, files = {}) =>
  validate(zipFile({ [MANIFEST]: text, ...files }))
    .findings.filter(({ rule }) => rule === "manifest-malformed")
    .map(({ javas: [{ from, to = "" }], message }) => `${from}-${to} ${message}`);
const line = (length) => "A: ".padEnd(length, "x");

test.each([
  [`${line(510)}\r\nB: c\r\n`, []],
  [
    `${line(511)}\r\nB: c\r\n`,
    ["8- line 1 of the manifest has more than 512 bytes with its CRLF, so its LF counts as a blank line"],
  ],
  [`${line(511)}\r\n`, ["8-10 line 1 of the manifest has more than 512 bytes with its CRLF"]],
  [`${line(300)}\r`, []],
  [
    `${line(300)}\r${line(300)}\r`,
    ["8-10 line 1 of the manifest ends with a CR alone, and no LF follows within 512 bytes"],
  ],
  [
    "Main-Class: A\r",
    ["8-10 the manifest has lines that end with a CR alone, which hides its Main-Class from older Javas"],
  ],
  ["A: b\rc\n", ["11- line 2 of the manifest has no colon"]],
  ["A: b\na.b: c\n d", []],
])("line ends count as each Java counts them: %#", (text, expected) =>
  expect(verdicts(text)).toEqual(expected),
);

test("what only Java 8 to 10 refuse does not count for a jar that needs Java 11", () => {
  expect(verdicts(`${line(511)}\r\n`, { "A.class": classFile("A", { release: 11 }) })).toEqual([]);
});

test("a manifest may have 16,000,000 bytes", () => {
  const text = `A: b\n${` ${"x".repeat(398)}\n`.repeat(39_999)}`.padEnd(16_000_000, "\n");
  expect(findingsOf(zipFile([{ name: MANIFEST, content: text, stored: true }]))).toEqual([]);
  expect(verdicts(`${text}\n`)).toEqual([
    "8- the manifest has 16,000,001 bytes, and a JVM reads at most 16,000,000",
  ]);
});

test.each([
  ["a.jar:b.jar", "8-", 'is read as a URL with the unknown scheme "a.jar"'],
  ["C:\\a.jar", "8-", 'is read as a URL with the unknown scheme "C"'],
  ["file://C:\\a.jar", "8-", 'is read as a URL with the port "\\a.jar"'],
  ["jar:file:/a.jar", "8-", "is not of the form jar:URL!/"],
  ["jrt:/java.base", "8-8", 'is read as a URL with the unknown scheme "jrt"'],
  ["100%.jar", "8-23", "has a % that starts no escape of UTF-8"],
])("%s in the Class-Path", (item, javas, problem) => {
  expect(verdicts(`Class-Path: lib/sound.jar ${item}\n`)).toEqual([
    `${javas} in the manifest's Class-Path, ${item} ${problem}`,
  ]);
});

test("a Class-Path may hold any URL, and a colon after a slash", () => {
  expect(
    verdicts(
      "Class-Path: a%20b.jar file:/C:/a.jar lib/a:b.jar jar:file:/a.jar!/ https://example.org:8/a.jar\n",
    ),
  ).toEqual([]);
});
