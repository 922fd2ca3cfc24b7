// Small inputs that ask for far more than a limit allows, each with the option that its refusal must name.
import { crc32, deflateRawSync, gzipSync } from "node:zlib";
import { tarEntry } from "../containers/archive-builders.js";
import { bzip2, fixture, xz } from "../containers/codec-builders.js";
import { DumpWriter } from "../containers/dump-builder.js";
import { classFile } from "./class-builder.js";
import { layers, multiReleaseJar } from "./jars.js";
import { chain } from "./large-jars.js";
import { PoolBuilder, table, u2, u4 } from "./pool-builder.js";
import { signed } from "./signing.js";
import { zipFile } from "./zip-builder.js";

const MIB = 2 ** 20;
const repeated = (bytes, times) => Array(times).fill(bytes);

function compressed(compress, zeros) {
  const header = tarEntry("zeros", "", { size: 2 ** 33 });
  return Buffer.concat([compress(header), ...repeated(zeros, 512)]);
}

function dumpOfZeros() {
  const start = new DumpWriter({ zlib: true, perBlock: 1024 })
    .directory(2, 2, { x: 12 })
    .header(3, { count: 2 ** 30 });
  return Buffer.concat([start.finish(), ...repeated(new DumpWriter().compressed(Buffer.alloc(MIB)), 2000)]);
}

/** Many directory records that share one entry's bytes. */
function overlapping() {
  const content = Buffer.alloc(4 * MIB);
  const first = {
    name: "0",
    raw: deflateRawSync(content),
    both: { size: content.length, crc: crc32(content) },
  };
  return zipFile([first], { order: ([record]) => repeated(record, 700) });
}

const declaring = (name, size) => zipFile([{ name, both: { size } }]);

const LONG = "x".repeat(60_000);
const numbers = (count) => [...Array(count).keys()];

/** A versioned class whose pool is filled by `fill`, which gives the instructions of its one method. */
function versionedClass(fill) {
  const pool = new PoolBuilder();
  const header = [...u2(1), ...pool.class("A"), ...pool.class("java/lang/Object"), ...u2(0), ...u2(0)];
  const code = fill(pool);
  const body = pool.attribute("Code", [...u4(0), ...u4(code.length), ...code, ...u4(0)]);
  const methods = table([[...u2(8), ...pool.text("f"), ...pool.text("()V"), ...table([body])]]);
  const start = [...u4(0xcafebabe), ...u4(53), ...u2(pool.count)];
  return zipFile({
    "META-INF/versions/9/A.class": Buffer.from(start.concat(pool.bytes, header, methods, u2(0))),
  });
}

function oneLongName(pool) {
  const [owner, name] = [pool.class("A"), pool.text(LONG)];
  const field = (number) => pool.add([9, ...owner, ...pool.add([12, ...name, ...pool.text(`L${number};`)])]);
  return numbers(20_000).flatMap((number) => [0xb2, ...field(number)]);
}

function oneLongDescriptor(pool) {
  const method = pool.member(10, "A", "g", `(${"I".repeat(60_000)})V`);
  return numbers(20_000).flatMap(() => [0xb8, ...method]);
}

/** Two copies of a class, each with the options for its side. */
const twoCopies = (optionsFor) =>
  zipFile({
    "A.class": classFile("A", optionsFor("a")),
    "META-INF/versions/9/A.class": classFile("A", optionsFor("b")),
  });

const manyInterfaces = (side) => ({ interfaces: numbers(30_000).map((number) => side + number) });

function manySignatures() {
  const files = signed({ "a.txt": "a" });
  const own = Object.entries(files).filter(([name]) => /\.(SF|RSA)$/.test(name));
  const copies = numbers(2000).flatMap((number) =>
    own.map(([name, content]) => [name.replace(".", `${number}.`), content]),
  );
  const manifest = files["META-INF/MANIFEST.MF"] + "Name: a\r\n\r\n".repeat(200_000);
  return zipFile({ ...files, ...Object.fromEntries(copies), "META-INF/MANIFEST.MF": manifest });
}

/** Release 11 changes the first of the supertypes, so that all of `count` classes below the last must be looked at. */
function manyHeirs(supertypes, count) {
  const superName = Object.keys(supertypes).at(-1);
  const heirs = Object.fromEntries(
    numbers(count).map((number) => [`demo/H${number}`, { flags: "", superName }]),
  );
  const changed = { "demo/C0": { ...supertypes["demo/C0"], interfaces: ["java/io/Serializable"] } };
  return multiReleaseJar(layers({ 8: { ...supertypes, ...heirs }, 11: changed }));
}

const abstractChain = (depth, members = []) => chain(depth, () => ({ flags: "abstract", members }));

/** Release 11 changes every class of a chain whose last class is public. */
function changedChain(depth) {
  const copy = (members) =>
    chain(depth, (index) => ({ flags: index === depth - 1 ? "public" : "", members }));
  return multiReleaseJar(layers({ 8: copy([]), 11: copy(["f()V"]) }));
}

export const BOMBS = {
  "8 GiB of zeros in gzip": ["max-ratio", () => compressed(gzipSync, gzipSync(Buffer.alloc(16 * MIB)))],
  "8 GiB of zeros in bzip2": ["max-ratio", () => compressed(bzip2, fixture("zeros.bz2"))],
  "8 GiB of zeros in xz": ["max-ratio", () => compressed(xz, fixture("zeros.xz"))],
  "2 GiB of zeros in a Unix dump": ["max-ratio", dumpOfZeros],
  "a zip entry of 4 GB": ["max-ratio", () => declaring("zeros", 4e9)],
  "overlapping entries": ["max-ratio", overlapping],
  "a class of 1 GB": ["max-class-size", () => declaring("A.class", 1e9)],
  "a manifest of 1 GB": ["max-manifest-size", () => declaring("META-INF/MANIFEST.MF", 1e9)],
  "20,000 fields with one long name": ["max-ratio", () => versionedClass(oneLongName)],
  "20,000 calls with one long descriptor": ["max-ratio", () => versionedClass(oneLongDescriptor)],
  "30,000 interfaces that change": ["max-ratio", () => twoCopies(manyInterfaces)],
  "3,000 heirs of 3,000 abstract classes": ["max-ratio", () => manyHeirs(abstractChain(3000), 3000)],
  "1,000 heirs of 20,000 abstract methods": [
    "max-ratio",
    () =>
      manyHeirs(
        abstractChain(
          1,
          numbers(20_000).map((number) => `abstract m${number}()V`),
        ),
        1000,
      ),
  ],
  "5,000 changed superclasses of a public class": ["max-ratio", () => changedChain(5000)],
  "a manifest of three million lines": [
    "max-ratio",
    () => zipFile({ "META-INF/MANIFEST.MF": "a: b\n".repeat(3e6) }),
  ],
  "2,000 signatures of a large manifest": ["max-ratio", manySignatures],
  "a million entries": [
    "max-entries",
    () => zipFile({ a: "" }, { zip64: true, order: ([record]) => repeated(record, 1e6) }),
  ],
  "a zip nested 50 deep": [
    "max-depth",
    () => repeated("inner", 50).reduce((inner, name) => zipFile({ [name]: inner }), ""),
  ],
};
