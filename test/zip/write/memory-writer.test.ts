import { crc32 } from "node:zlib";
import { unzipSync } from "fflate";
import { deflateReproducibly } from "../../../src/zip/write/deflate.js";
import { MemoryZipWriter } from "../../../src/zip/write/memory-writer.js";
import { validate } from "../../support/index.js";
import { noise } from "../../support/random.js";

test("a zip in memory grows past its buffer, and gets the sizes that were known only after the data", () => {
  const content = noise(3 << 20);
  const deflated = deflateReproducibly(content);
  const header = (name) => ({
    name: Buffer.from(name),
    flags: 0,
    method: 8,
    dosTime: 0,
    size: content.length,
  });
  const zip = new MemoryZipWriter();
  zip.add({ ...header("known"), crc32: crc32(content), compressedSize: deflated.length });
  zip.write(deflated);
  const late = zip.open({ ...header("late"), crc32: 0, compressedSize: 0 });
  zip.write(deflated);
  zip.close(late, crc32(content), deflated.length);
  zip.finish();

  const read = Object.entries(unzipSync(zip.bytes())).map(([name, bytes]) => [name, content.equals(bytes)]);
  expect(Object.fromEntries(read)).toEqual({ known: true, late: true });
  expect(validate(zip.bytes()).findings).toEqual([]);
});
