// Inputs of hundreds of thousands of entries. The benchmark builds them at full size, and the tests build small ones.
import { readFileSync } from "node:fs";
import { crc32, deflateRawSync } from "node:zlib";
import { unzipSync } from "fflate";
import { zipFile } from "./zip-builder.js";

const quicklyDeflated = (name, content) => ({
  name,
  raw: deflateRawSync(content, { level: 1 }),
  both: { size: content.length, crc: crc32(content) },
});

/**
 * What shading makes of a library whose packages start with `com/google`: `count` classes, in as many relocated copies
 * as that takes. The first `versioned` of them are there for Java 11 too.
 */
export function shadedJar(library, count, versioned) {
  const classes = Object.entries(unzipSync(library))
    .filter(([name]) => /^com\/google\/.*\.class$/.test(name))
    .map(([name, content]) => [name, Buffer.from(content).toString("latin1")]);
  const files = [{ name: "META-INF/MANIFEST.MF", content: "Manifest-Version: 1.0\nMulti-Release: true\n" }];
  for (let index = 0; index < count; index++) {
    // A name of the same length leaves the rest of a class as it is.
    const copy = `com/g${String(Math.floor(index / classes.length)).padStart(5, "0")}`;
    const [name, text] = classes[index % classes.length].map((part) => part.replaceAll("com/google", copy));
    const content = Buffer.from(text, "latin1");
    files.push(quicklyDeflated(name, content));
    if (index >= versioned) continue;
    content.writeUInt16BE(55, 6);
    files.push(quicklyDeflated(`META-INF/versions/11/${name}`, content));
  }
  return zipFile(files, { zip64: true });
}

/** What shading makes of the jars at these paths: their first `count` classes, and a manifest that names no main class. */
export function mergedClasses(jars, count) {
  const classes = new Map();
  const filter = ({ name }) => /^(?!META-INF\/|module-info).*\.class$/.test(name) && !classes.has(name);
  for (const jar of jars) {
    for (const [name, content] of Object.entries(unzipSync(readFileSync(jar), { filter }))) {
      classes.set(name, quicklyDeflated(name, content));
      if (classes.size < count) continue;
      const manifest = { name: "META-INF/MANIFEST.MF", content: "Manifest-Version: 1.0\n" };
      return zipFile([manifest, ...classes.values()], { zip64: true });
    }
  }
  throw new Error(`the jars have only ${classes.size} classes`);
}

export const emptyEntries = (count) =>
  Array.from({ length: count }, (_, index) => ({ name: `${index}`, stored: true }));

/** Stored zips inside each other, each with `count` empty entries. */
export function nestedZips(depth, count, name = "inner.zip") {
  const empty = emptyEntries(count);
  let zip = zipFile(empty);
  for (let level = 1; level < depth; level++) zip = zipFile([...empty, { name, content: zip, stored: true }]);
  return zip;
}
