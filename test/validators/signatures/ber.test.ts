import { decodeBer } from "../../../validators/signatures/ber.js";

const decoded = (hex) => decodeBer(Buffer.from(hex.replaceAll(" ", ""), "hex"));
const outline = ({ tag, content, children }) =>
  tag & 0x20 ? children.map(outline) : Buffer.from(content).toString("hex");

test.each([
  ["short lengths", "30 06 0201 05 0401 ff", ["05", "ff"]],
  ["a long length", "30 83 000004 0481 01 ff", ["ff"]],
  ["indefinite lengths", "30 80 24 80 0401 aa 0000 0500 0000", [["aa"], ""]],
  ["a high tag number", "30 05 9f8101 01 07", ["07"]],
  ["bytes after the value", "30 00 ffff", []],
])("BER with %s is read", (_, hex, expected) => {
  expect(outline(decoded(hex))).toEqual(expected);
});

test.each([
  ["no bytes", ""],
  ["no length", "30"],
  ["a length past the end", "04 02 ff"],
  ["a child that is longer than its parent", "30 03 0402 ffff"],
  ["no end to an indefinite length", "30 80 0500"],
  ["an indefinite primitive", "04 80 0000"],
  ["a huge length", `04 ff ${"ff".repeat(127)}`],
  ["endless nesting", "3080".repeat(100_000)],
  ["endless values", `3080 ${"0500".repeat(300_000)} 0000`],
])("BER with %s is refused", (_, hex) => {
  expect(decoded(hex)).toBeUndefined();
});

test.each([
  ["06 09 2a864886f70d010702", "1.2.840.113549.1.7.2"],
  ["06 03 883703", "2.999.3"],
])("the object identifier %s is %s", (hex, dotted) => {
  expect(decoded(hex).oid).toBe(dotted);
});
