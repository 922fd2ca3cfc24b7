import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { JavaClassFileReader } from "java-class-tools";
import { DEFAULT_SETTINGS } from "../../src/pack200/pack/settings.js";
import { firstChanged, normalize } from "../../src/pack200/signing.js";
import { classFile } from "../support/class-builder.js";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../support/fuzz.js";
import { table, u2 } from "../support/pool-builder.js";
import { ARCHIVES, packed, unpacked } from "./archives.js";
import { AWKWARD, filesOf } from "./awkward-classes.js";

const roundTrip = (files, settings, onPass) => unpacked(packed(files, settings, onPass));
const namesOf = (files) => files.map(({ name }) => name);
const segmentsIn = (bytes) => bytes.toString("hex").split("cafed00d").length - 1;
const withAttribute = (name, content) =>
  classFile("A", { attributes: (pool) => [pool.attribute(name, content)] });

/** A class as another parser sees it, with each constant in place of its index and attributes in a fixed order. */
function meaningOf({ bytes }) {
  const { constant_pool: pool, ...parsed } = new JavaClassFileReader().read(bytes);
  const isIndex =
    /(?<!^type_(parameter|argument)|^bound|^supertype|^formal_parameter|^throws_type|^exception_table)_index$|^(this|super)_class$|^catch_type$|^interfaces$|^exception_index_table$|^bootstrap_(method_ref|arguments)$/;
  const resolve = (value, key = "") => {
    if (key === "attributes") return value.map((each) => JSON.stringify(resolve(each))).sort();
    if (key === "classes" || key === "bootstrap_methods")
      return value.map((each) => JSON.stringify(resolve(each))).sort();
    // The indexes in code change, so the tests with a JVM run it.
    if (key === "code" || key === "info") return value.length;
    if (key === "constant_pool_count") return undefined;
    if (Array.isArray(value)) return value.map((each) => resolve(each, key));
    if (typeof value === "number") return isIndex.test(key) && value > 0 ? resolve(pool[value]) : value;
    if (value === null || typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, resolve(each, name)]));
  };
  return resolve(parsed);
}

let sample;
beforeAll(async () => (sample = await unpacked(ARCHIVES.sample)));

describe("classes", () => {
  test("keep their meaning", async () => {
    const classes = [...sample.filter(({ name }) => name.endsWith(".class")), ...AWKWARD.slice(0, -1)];
    const passed = [];
    const after = await roundTrip(classes, {}, (name) => passed.push(name));
    expect(passed).toEqual([]);
    expect(namesOf(after)).toEqual(namesOf(classes));
    expect(after.map(meaningOf)).toEqual(classes.map(meaningOf));
  });

  test.each(["Wide", "Far", "Switch"])("keep their instructions: %s", async (name) => {
    const file = AWKWARD.find((each) => each.name === `a/${name}.class`);
    const [after] = await roundTrip([file]);
    const codeOf = ({ bytes }) => new JavaClassFileReader().read(bytes).methods[0].attributes[0].code;
    expect(codeOf(after)).toEqual(codeOf(file));
  });

  test("come out the same at every effort, and smaller than as plain files", async () => {
    const expected = await roundTrip(sample, { effort: 1 });
    for (const effort of [2, 5, 9]) expect(await roundTrip(sample, { effort })).toEqual(expected);
    const size = (effort) => gzipSync(packed(sample, { effort })).length;
    expect(size(5)).toBeLessThan(0.9 * size(0));
    expect(size(5)).toBeLessThan(1.2 * gzipSync(ARCHIVES.sample).length);
  });

  const plain = classFile("A");
  const withCode = (code) => classFile("A", { members: [{ is: "public run()V", code }] });
  test.each([
    ["it is for Java 17", classFile("A", { release: 17 })],
    [
      "Pack200 has no constants with the tag 19",
      classFile("A", { attributes: (pool) => [pool.attribute("Module", pool.module("a"))] }),
    ],
    ["Pack200 has no layout for the attribute Extra", withAttribute("Extra", [1])],
    ["it is not a class file", Buffer.from("plain text")],
    ["it is cut short", plain.subarray(0, -1)],
    ["its end is malformed", Buffer.concat([plain, Buffer.of(0)])],
    ["the attribute Deprecated is malformed", withAttribute("Deprecated", [0])],
    ["the constant 99 is malformed", withAttribute("Signature", u2(99))],
    ["an instruction with the opcode 254 is malformed", withCode([[254]])],
    ["a call is malformed", withCode(["invokeinterface I.run(J)V"])],
    [
      "the text of the constant 1 is malformed",
      Buffer.from(classFile("AB").toString("hex").replace("4142", "c181"), "hex"),
    ],
  ])("pass through unchanged when %s", async (reason, bytes) => {
    const files = filesOf({ "A.class": bytes });
    const onPass = jest.fn();
    // The classes around it show that nothing of it stays in the bands.
    const after = await roundTrip([...AWKWARD.slice(0, 2), ...files, ...AWKWARD.slice(2)], {}, onPass);
    expect(onPass.mock.calls).toEqual([["A.class", reason]]);
    expect(after.splice(2, 1)).toEqual(files);
    expect(after).toEqual(await roundTrip(AWKWARD));
  });

  test("for Java 11 are packed, unless they lie in a layer", async () => {
    const bytes = classFile("A", { release: 11 });
    const onPass = jest.fn();
    packed(filesOf({ "A.class": bytes, "META-INF/versions/11/A.class": bytes }), {}, onPass);
    expect(onPass.mock.calls).toEqual([["META-INF/versions/11/A.class", "it is for Java 11"]]);
  });

  test.each([
    ["150.7", classFile("A")],
    ["170.1", withCode(["lambda A.run()V"])],
    ["171.0", withAttribute("RuntimeVisibleTypeAnnotations", table([]))],
  ])("get the oldest version of the format that holds them: %s", (version, bytes) => {
    const archive = packed(filesOf({ "A.class": bytes }));
    expect(`${archive[5]}.${archive[4]}`).toBe(version);
  });

  test(
    "that are mutated come back, and do not change a second time",
    async () => {
      const classes = [...sample.filter(({ name }) => name.endsWith(".class")), ...AWKWARD];
      const property = fc.asyncProperty(fc.constantFrom(...classes), edits, async (file, list) => {
        const once = await roundTrip([{ ...file, bytes: mutated(file.bytes, list) }], { effort: 1 });
        expect(namesOf(once)).toEqual([file.name]);
        expect((await roundTrip(once, { effort: 1 }))[0].bytes.equals(once[0].bytes)).toBe(true);
      });
      await fc.assert(property, FUZZ);
    },
    FUZZ_TIMEOUT,
  );
});

describe("settings", () => {
  const files = [
    { name: "META-INF/MANIFEST.MF", bytes: Buffer.from("m"), modified: 4e9, deflate: true },
    { name: "z/B.class", bytes: classFile("z/B"), modified: 4e8, deflate: false },
    { name: "z/", bytes: Buffer.alloc(0), modified: 1e9, deflate: false },
    { name: "b/é😀.txt", bytes: Buffer.from("text"), modified: 1e9 + 300, deflate: true },
    { name: "zz/A.class", bytes: classFile("zz/A"), modified: 1e9, deflate: true },
    { name: "c.png", bytes: Buffer.from("image"), modified: 1e9, deflate: false },
  ];
  const column = async (key, settings) => (await roundTrip(files, settings)).map((file) => file[key]);
  const unchanged = async (settings) =>
    namesOf((await roundTrip(files, settings)).filter(({ bytes }, at) => bytes.equals(files[at].bytes)));

  test.each(["name", "modified", "deflate"])(
    "by default, each file keeps its place and its %s",
    async (key) => {
      expect(await column(key, {})).toEqual(files.map((file) => file[key]));
    },
  );

  test("an archive can be empty", async () => {
    expect(await roundTrip([])).toEqual([]);
  });

  test("without the file order, the manifest stays first and similar files meet", async () => {
    expect(await column("name", { keepFileOrder: false })).toEqual([
      "META-INF/MANIFEST.MF",
      "c.png",
      "b/é😀.txt",
      "z/",
      "z/B.class",
      "zz/A.class",
    ]);
  });

  test("all files can get the latest time, and one deflate hint", async () => {
    expect(await column("modified", { modificationTime: "latest" })).toEqual(Array(6).fill(4e9));
    expect(await column("deflate", { deflateHint: "true" })).toEqual(Array(6).fill(true));
    expect(await column("deflate", { deflateHint: "false" })).toEqual(Array(6).fill(false));
  });

  test("a time that the format cannot hold is refused", () => {
    expect(() => packed([{ ...files[0], modified: 2 ** 32 }])).toThrow(
      "MANIFEST.MF is dated after 7 February 2106",
    );
  });

  test("the segment limit cuts the archive", async () => {
    expect([Infinity, 100, 0].map((segmentLimit) => segmentsIn(packed(files, { segmentLimit })))).toEqual([
      1, 2, 4,
    ]);
    expect(await column("name", { segmentLimit: 0 })).toEqual(namesOf(files));
  });

  test("files and directories can pass through, and with effort 0 all do", async () => {
    const classes = async (settings) => (await unchanged(settings)).filter((name) => name.endsWith(".class"));
    expect(await classes({})).toEqual([]);
    expect(await classes({ passFiles: ["z"] })).toEqual(["z/B.class"]);
    expect(await classes({ passFiles: ["zz/A.class"] })).toEqual(["zz/A.class"]);
    expect(await classes({ effort: 0 })).toEqual(["z/B.class", "zz/A.class"]);
  });

  test("an unknown attribute can be stripped or refused, but a newer class stays whole", async () => {
    const newer = classFile("B", { release: 17, permits: ["A"] });
    const both = filesOf({ "A.class": withAttribute("Extra", [1]), "B.class": newer });
    expect(await roundTrip(both, { unknownAttribute: "strip" })).toEqual([
      ...(await roundTrip(filesOf({ "A.class": classFile("A") }))),
      both[1],
    ]);
    expect(() => packed(both, { unknownAttribute: "error" })).toThrow(
      "A.class has the unknown attribute Extra",
    );
    expect(await roundTrip([both[1]], { unknownAttribute: "error" })).toEqual([both[1]]);
  });

  test("debugging attributes can be stripped", async () => {
    const attributesOf = async (stripDebug) =>
      (await roundTrip(sample, { stripDebug }))
        .find(({ name }) => name === "demo/Base.class")
        .bytes.toString("latin1")
        .match(/Code|SourceFile|L\w+Table/g);
    expect(await attributesOf(false)).toEqual([
      "Code",
      "LineNumberTable",
      "LocalVariableTable",
      "SourceFile",
    ]);
    expect(await attributesOf(true)).toEqual(["Code"]);
  });
});

describe("normalizing", () => {
  test.each([Infinity, 3000, 700, 0])(
    "lasts through signing, with a segment limit of %d",
    async (segmentLimit) => {
      const settings = { ...DEFAULT_SETTINGS, segmentLimit };
      const files = [...sample, ...AWKWARD];
      expect(await firstChanged(files, settings)).toMatch(/\.class$/);
      const signatures = filesOf({
        "META-INF/MANIFEST.MF": "m".repeat(2500),
        "META-INF/A.SF": "s",
        "META-INF/A.RSA": "r",
      });
      expect(
        await firstChanged([...signatures, ...(await normalize(files, settings))], settings),
      ).toBeUndefined();
    },
  );
});
