import { decodeText } from "../src/decode-text.js";

const TEXT = '{ "name": "Søren Müller ©" }';
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16LE with a mark", utf16(`\uFEFF${TEXT}`)],
  ["UTF-16BE", utf16(TEXT).swap16()],
  ["UTF-16BE with a mark", utf16(`\uFEFF${TEXT}`).swap16()],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
])("decodes %s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
  expect(decodeText(Uint8Array.from(bytes))).toBe(TEXT);
});

test("a replacement character in UTF-8 does not make the file Latin-1", () => {
  expect(decodeText(Buffer.from("é\uFFFD"))).toBe("é\uFFFD");
});
