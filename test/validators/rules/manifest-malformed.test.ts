import { findingsOf, MANIFEST, versioned, zipFile } from "../../support/index.js";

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
