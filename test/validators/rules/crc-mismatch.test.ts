import { checkJar } from "../../../src/index.js";
import { validate, zipFile } from "../../support/index.js";

const LARGE = Buffer.alloc(9 << 20, "large");

/** The synchronous and the bulk path must agree. */
async function messages(spoiled) {
  const jar = zipFile([
    { name: "first", content: "sound" },
    { name: "a", content: "text", ...spoiled },
    { name: "last", content: "sound" },
  ]);
  const paths = [validate(jar), await checkJar(jar)];
  const [direct, bulk] = paths.map(({ findings }) =>
    findings.map(({ rule, message }) => `${rule}: ${message.replace(/ \(.*\)$/, "")}`),
  );
  expect(bulk).toEqual(direct);
  return direct;
}

test.each([
  [{ both: { crc: 1 } }, "has the CRC-32 3b8ba7c7, but its headers declare 00000001"],
  [{ stored: true, both: { crc: 1 } }, "has the CRC-32 3b8ba7c7, but its headers declare 00000001"],
  [{ both: { size: 5 } }, "inflates to 4 bytes, but its headers declare 5"],
  [{ content: LARGE, both: { size: 3 } }, "inflates to more bytes than its headers declare"],
  [{ content: LARGE, both: { size: LARGE.length - 1 } }, "inflates to more bytes than its headers declare"],
  [
    { content: LARGE, both: { size: LARGE.length + 1 } },
    "inflates to 9437184 bytes, but its headers declare 9437185",
  ],
  [{ raw: Buffer.of(0xff, 0xff) }, "does not inflate"],
  [{ content: LARGE, raw: Buffer.of(0xff, 0xff) }, "does not inflate"],
  [{ both: { flags: 1 } }, "is encrypted"],
  [{ both: { method: 12 } }, "is compressed with method 12, and a JVM reads only STORED and DEFLATED"],
  [{ both: { compressedSize: 1 << 20 } }, "runs past the end of the file"],
])("case %# names the one damaged entry", async (spoiled, damage) => {
  expect(await messages(spoiled)).toEqual([`crc-mismatch: a ${damage}`]);
});

test.each([{ content: LARGE }, { content: LARGE, stored: true }, { content: "" }])(
  "sound case %# passes",
  async (file) => {
    expect(await messages(file)).toEqual([]);
  },
);

test("a damaged class or manifest is not also called corrupt or malformed", async () => {
  expect(await messages({ name: "A.class", raw: Buffer.of(0xff) })).toEqual([
    "crc-mismatch: A.class does not inflate",
  ]);
  expect(await messages({ name: "META-INF/MANIFEST.MF", raw: Buffer.of(0xff) })).toEqual([
    "crc-mismatch: META-INF/MANIFEST.MF does not inflate",
  ]);
});

test.each([
  [{ name: "d/", raw: Buffer.alloc(0) }, "warning"],
  [{ name: "d/", both: { crc: 1 } }, "warning"],
  [{ name: "d/", both: { method: 12 } }, "error"],
  [{ name: "d", raw: Buffer.alloc(0) }, "error"],
])("a directory entry is read by no class loader, but its method is checked: %j", (file, severity) => {
  expect(validate(zipFile([file])).findings).toMatchObject([{ rule: "crc-mismatch", severity }]);
});
