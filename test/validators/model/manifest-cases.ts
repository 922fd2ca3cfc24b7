const FLAG = "Multi-Release: true";

/** Manifests, and whether a JVM takes the jar for a multi-release one. A test under jvm/ asks a real one. */
export const MANIFESTS = [
  ["CRLF", `A: b\r\n${FLAG}\r\n`, true],
  ["LF", `A: b\n${FLAG}\n`, true],
  ["CR", `A: b\r${FLAG}\r`, true],
  ["other letter case", "multi-release: TRUE\n", true],
  ["a line of 511 bytes", `A: ${"b".repeat(508)}\n${FLAG}\n`, true],
  ["a fold inside a character", `A: \xc3\r\n \xa9\r\n${FLAG}\r\n`, true],
  ["bytes that are no UTF-8", `A: \xe9\n${FLAG}\n`, true],
  ["false and then true", `Multi-Release: false\n${FLAG}\n`, true],
  ["true and then false", `${FLAG}\nMulti-Release: false\n`, false],
  ["no last line end", `A: b\n${FLAG}`, false],
  ["a space after the value", `${FLAG} \n`, false],
  ["two spaces before the value", "Multi-Release:  true\n", false],
  ["a fold in the header", "Multi-Rel\n ease: true\n", false],
  ["a fold in the value", "Multi-Release: tr\n ue\n", false],
  ["a continuation after the value", `${FLAG}\n x\n`, false],
  ["the flag in a value", `A: ${FLAG}\n`, false],
  ["the flag in an entry's section", `A: b\n\nName: c\n${FLAG}\n`, false],
  ["a byte order mark", `\xef\xbb\xbfA: b\n${FLAG}\n`, false],
  ["a line of 512 bytes", `A: ${"b".repeat(509)}\n${FLAG}\n`, false],
].map(([name, text, expected]) => [name, Buffer.from(text, "latin1"), expected]);
