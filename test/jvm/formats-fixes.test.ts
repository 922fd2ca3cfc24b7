import { unzipSync } from "fflate";
import { classFile, MANIFEST, manifest, validate, versioned, zipFile } from "../support/index.js";
import { signed } from "../support/signing.js";
import { littleEndian } from "../support/zip-builder.js";
import { askJvms } from "./formats/oracle.js";

const A_11 = versioned(11, "demo/A.class");
const klass = (release, options) => classFile("demo/A", { release, ...options });
const FILES = {
  [MANIFEST]: manifest("Multi-Release: true"),
  "demo/A.class": klass(8),
  [A_11]: klass(11),
  "a.txt": "text",
};

const listOf = (files) => Object.entries(files).map(([name, content]) => ({ name, content }));
const spoilt = (fields, options) =>
  zipFile(
    listOf(FILES).map((file) => (file.name === "a.txt" ? { ...file, ...fields } : file)),
    options,
  );
const withEntry = (file) => zipFile([...listOf(FILES), file]);
const changed = (files) => zipFile({ ...FILES, ...files });

/** Each of these gives a step from the files of the faulty jar, and its finding, to the mended files. */
const rewrite = (files) => files;
const put = (name, content) => (files) => ({ ...files, [name]: content });
const drop = (pattern) => (files) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !pattern.test(name)));
const rename =
  (change) =>
  (files, { entry, fix }) =>
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [name === entry ? change(name, fix) : name, content]),
    );
const editManifest = (change) => (files) => ({
  ...files,
  [MANIFEST]: change(Buffer.from(files[MANIFEST]).toString()),
});
const recompile = (files, { entry, fix }) => ({
  ...files,
  [entry]: klass(Number(/--release (\d+)/.exec(fix)[1])),
});
const unsign = drop(/^META-INF\/.*\.(SF|RSA)$/);

/** `[rule, the words of the fix that are carried out, the faulty jar, the step, whether a JVM shows the fault]`. */
const CASES = [
  [
    "zip-header-mismatch",
    "write the jar again",
    spoilt({ central: { extra: littleEndian([2, 1], [2, 8], [8, 4]) } }),
    rewrite,
  ],
  ["zip-header-mismatch", "write the jar again", spoilt({ stored: true, descriptor: "signed" }), rewrite],
  ["zip-header-mismatch", "write the jar again", spoilt({ local: { name: "b.txt" } }), rewrite],
  ["crc-mismatch", "write the jar again", withEntry({ name: "d/", raw: Buffer.alloc(0) }), rewrite],
  [
    "unsafe-entry-name",
    "relative path",
    changed({ "/b\\c.txt": "" }),
    rename((name) => name.slice(1).replace("\\", "/")),
    false,
  ],
  ["unsafe-entry-name", "leave the entry out", changed({ "/": "" }), drop(/^\/$/), false],
  ["duplicate-entry", "pack it once", withEntry({ name: "a.txt", content: "other" }), rewrite],
  ["duplicate-entry", "with a slash", changed({ demo: "" }), rename((name) => `${name}/`), false],
  [
    "manifest-position",
    "the manifest first",
    zipFile({ "a.txt": "", ...FILES }),
    (files) => ({ [MANIFEST]: "", ...files }),
  ],
  [
    "manifest-malformed",
    "without a byte order mark",
    changed({ [MANIFEST]: `\uFEFF${FILES[MANIFEST]}` }),
    editManifest((text) => text.slice(1)),
  ],
  [
    "manifest-malformed",
    "folded at 72 bytes",
    changed({ [MANIFEST]: manifest("A: ".padEnd(511, "x"), "Multi-Release: true") }),
    editManifest((text) => text.replace(/.{70}/g, "$&\r\n ")),
  ],
  [
    "manifest-malformed",
    "separated by spaces",
    changed({ [MANIFEST]: manifest("Multi-Release: true", "Class-Path: b.jar:c.jar") }),
    editManifest((text) => text.replace("jar:", "jar ")),
  ],
  [
    "corrupt-class",
    "compile it again",
    changed({ [A_11]: klass(11, { members: ["a.b:I"] }) }),
    put(A_11, klass(11)),
  ],
  ["class-version-too-high", "--release", changed({ [A_11]: klass(17) }), recompile],
  [
    "class-version-too-high",
    "without --enable-preview",
    changed({ [A_11]: klass(11, { minor: 0xffff }) }),
    recompile,
  ],
  [
    "class-version-too-high",
    "move it to",
    changed({ [A_11]: klass(17) }),
    rename((_, fix) => `${/move it to (\S+)/.exec(fix)[1]}/demo/A.class`),
  ],
  ["class-version-regressed", "--release", changed({ [A_11]: klass(7) }), recompile, false],
  [
    "signature-invalid",
    "exclude META-INF/*.SF",
    zipFile({ ...signed(FILES), [MANIFEST]: manifest("Multi-Release: true", "A: b") }),
    unsign,
  ],
  [
    "signature-invalid",
    "sign the jar again",
    zipFile({ ...signed(FILES), [A_11]: klass(10) }),
    (files) => signed({ ...unsign(files), [MANIFEST]: FILES[MANIFEST] }),
  ],
];

/** Whether every Java opens, streams and reads the same jar, and loads its class. */
const runs = (answers) =>
  [...answers.values()].every(
    ({ read, stream, load }) => load.value && read.value && read.value === stream.value,
  );

/** The files as a class loader gets them. fflate does not inflate an entry without bytes. */
const filesOf = (bytes) => unzipSync(bytes, { filter: ({ name, size }) => size > 0 || !name.endsWith("/") });

test("a jar runs on every Java and passes once its fix is carried out", () => {
  const mended = CASES.map(([rule, words, bytes, step]) => {
    const { findings } = validate(bytes);
    expect(findings).toMatchObject([{ rule, fix: expect.stringContaining(words) }]);
    return zipFile(step(filesOf(bytes), findings[0]));
  });
  const answers = askJvms(
    [...CASES.map(([, , bytes]) => bytes), ...mended].map((bytes) => ({ bytes, load: "demo.A" })),
  );

  expect(
    CASES.map(([rule, words], index) => ({
      title: `${rule}: ${words}`,
      failedBefore: !runs(answers[index]),
      runs: runs(answers[CASES.length + index]),
      findings: validate(mended[index]).findings,
    })),
  ).toEqual(
    CASES.map(([rule, words, , , failedBefore = true]) => ({
      title: `${rule}: ${words}`,
      failedBefore,
      runs: true,
      findings: [],
    })),
  );
});
