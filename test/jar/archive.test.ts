import { chmodSync, readFileSync, symlinkSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { zlib } from "#zlib";
import { buildSync } from "esbuild";
import { list } from "tar";
import { TAR } from "../../src/containers/tar/write.js";
import { createArchive } from "../../src/jar/archive/library.js";
import { InvalidJarError } from "../../src/jar/invalid-jar-error.js";
import { tarFile } from "../containers/archive-builders.js";
import { verdicts } from "../containers/outcomes.js";
import {
  commandPath,
  invalidJar,
  mrjar,
  plainJar,
  ROOT,
  run,
  soundJar,
  tempFolder,
  writeFiles,
} from "../support/index.js";
import { noise } from "../support/random.js";
import { snapshot } from "./support.js";

const DATE = "2024-05-17T12:30:00Z";
const LONG = `${"é".repeat(60)} long.jar`;

afterEach(() => jest.restoreAllMocks());

function project(files = {}) {
  const cwd = tempFolder({ "dist/README": "odd", "dist/lib/a.jar": soundJar(), ...files });
  return {
    cwd,
    read: (name) => readFileSync(join(cwd, name)),
    create: (line, options) => mrjar(["--create", "--archive", ...line.split(" ")], { cwd, ...options }),
  };
}

function tarEntries(file) {
  const entries = [];
  const onReadEntry = ({ path, type, mode, mtime, linkpath, uid }) =>
    entries.push([path, type, mode.toString(8), mtime.toISOString(), linkpath || "", uid].join(" "));
  list({ file, sync: true, onReadEntry });
  return entries;
}

test.each([
  ["tar", "x.tar", "lib/"],
  ["tar", "x.tgz", "lib/"],
  ["cpio", "x.cpio.bz2", "lib/"],
  ["ar", "x.a", ""],
  ["ar-bsd", "x.a.gz", ""],
])("%s as %s is read back, and with a date has the same bytes each time", async (format, name, folder) => {
  const { cwd, read, create } = project({ [`dist/lib/${LONG}`]: soundJar(), arguments: "-C dist .\r\n" });
  const line = `${format} -f ${name} --date ${DATE} @arguments`;
  expect(create(line)).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const first = read(name);
  expect(await verdicts(first)).toEqual([`in!/${folder}a.jar: valid`, `in!/${folder}${LONG}: valid`]);

  utimesSync(join(cwd, "dist/README"), 1e9, 1e9);
  create(line, { env: { ...process.env, TZ: "Asia/Tokyo" } });
  expect(read(name)).toEqual(first);
});

test.each([["x.gz", "1f8b08"]])("%s is compressed", (name, magic) => {
  const { read, create } = project({ "dist/text": "text ".repeat(100_000) });
  create(`tar -f ${name} dist`);
  expect(read(name).toString("hex")).toMatch(new RegExp(`^${magic}.{200,9000}$`));
});

test.each(["x.tgz"])("a failure while %s is written leaves the old file", (name) => {
  const { cwd } = project({ "dist/noise": noise(200_000), [name]: "old" });
  const before = snapshot(cwd);
  const command = [process.execPath, commandPath("mrjar"), "-c", "--archive", "tar", "-f", name, "dist"];
  expect(run("sh", ["-c", 'ulimit -f 100; exec "$@"', "sh", ...command], { cwd })).toMatchObject({
    status: 2,
    stderr: `mrjar: cannot create ${name}: the file size limit was reached\n`,
  });
  expect(snapshot(cwd)).toEqual(before);
});

test("the library writes bzip2 from inside a bundle, in several streams if it is large", async () => {
  const { cwd, read } = project({ "dist/large": Buffer.alloc(33 * 2 ** 20) });
  const contents = `import { createArchive } from "./dist/index.js"; await createArchive("x.tbz2", { format: "tar", files: ["dist"] });`;
  const outfile = join(cwd, "bundle.mjs");
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile,
  });
  expect(run(process.execPath, [outfile], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(
    read("x.tbz2")
      .toString("latin1")
      .match(/BZh91AY&SY/g),
  ).toHaveLength(2);
  expect(await verdicts(read("x.tbz2"))).toEqual(["in!/dist/lib/a.jar: valid"]);
});

test("without the xz program, xz is refused by name", () => {
  const { cwd, create } = project();
  const before = snapshot(cwd);
  expect(create("tar -f x.txz dist", { env: { ...process.env, PATH: cwd } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs the xz program on the PATH"),
  });
  expect(snapshot(cwd)).toEqual(before);
});

test("a tar keeps modes, times and symbolic links, and has no owner", async () => {
  const { cwd } = project();
  symlinkSync("lib/a.jar", join(cwd, "dist/link.jar"));
  symlinkSync("nowhere/".repeat(20), join(cwd, "dist/loose"));
  for (const [path, mode] of Object.entries({ README: 0o4750, lib: 0o700, "lib/a.jar": 0o444 }))
    chmodSync(join(cwd, "dist", path), mode);
  const files = [{ directory: join(cwd, "dist"), path: "." }];
  const written = await createArchive(join(cwd, "x.tar"), { format: "tar", files, date: DATE });
  expect(written).toMatchObject({
    members: ["README", "lib", "lib/a.jar", "link.jar", "loose"],
    jars: [{ path: `${join(cwd, "x.tar")}!/lib/a.jar`, status: "valid" }],
    notes: [],
  });
  expect(tarEntries(join(cwd, "x.tar"))).toEqual([
    "README File 4750 2024-05-17T12:30:00.000Z  0",
    "lib/ Directory 700 2024-05-17T12:30:00.000Z  0",
    "lib/a.jar File 444 2024-05-17T12:30:00.000Z  0",
    expect.stringMatching(/^link.jar SymbolicLink 7\d\d \S+ lib\/a.jar 0$/),
    expect.stringMatching(/^loose SymbolicLink 7\d\d \S+ (nowhere\/){20} 0$/),
  ]);

  utimesSync(join(cwd, "dist/README"), 1e9, 1e9);
  await createArchive(join(cwd, "x.tar"), { format: "tar", files });
  expect(tarEntries(join(cwd, "x.tar"))[0]).toContain("2001-09-09T01:46:40.000Z");
});

test("a tar member past 8 GiB has its size in a PAX header", () => {
  const member = { name: "large", mode: 0o100644, time: 0, size: 2 ** 33 + 1 };
  const [headers] = TAR.pieces([member], () => []);
  expect(Buffer.from(headers).toString()).toContain(" size=8589934593\n");
});

test("gzip holds a file of many pieces, and an archive never includes itself", () => {
  const content = noise(2_500_000);
  const { read, create } = project({ "dist/large": content });
  create("cpio -f dist/x.gz dist");
  expect(create("cpio -vf dist/x.gz -C dist .").stdout).toBe(
    "adding: README\nadding: large\nadding: lib\nadding: lib/a.jar\n",
  );
  expect(gunzipSync(read("dist/x.gz")).includes(content)).toBe(true);
});

test("without a file it goes to standard output", async () => {
  const { stdout } = project().create("tar dist", { encoding: "buffer" });
  expect(await verdicts(stdout)).toEqual(["in!/dist/lib/a.jar: valid"]);
});

describe("an invalid jar means exit 1 and no archive", () => {
  test.each([
    ["dist/b.jar", invalidJar(), "dist/b.jar"],
    ["dist/payload", invalidJar(), "dist/payload"],
    ["dist/app.war", plainJar({ "WEB-INF/lib/b.jar": invalidJar() }), "dist/app.war!/WEB-INF/lib/b.jar"],
    ["dist/inner.tgz", gzipSync(tarFile({ "b.jar": invalidJar() })), "dist/inner.tgz!/b.jar"],
  ])("in %s", (name, content, path) => {
    const { cwd, create } = project({ [name]: content, "x.tar": "old" });
    const before = snapshot(cwd);
    const { status, stderr } = create("tar -f x.tar dist");
    expect(stderr).toContain(`x.tar!/${path}: invalid`);
    expect(stderr).toMatch(/api-changed[^]*\nmrjar: x.tar was not written\n$/);
    expect([status, snapshot(cwd)]).toEqual([1, before]);
  });

  test("unless the configuration lets it pass, or nothing is validated", () => {
    const { cwd, create } = project({ "dist/b.jar": invalidJar() });
    expect(create("tar -f x.tar --no-validate dist").status).toBe(0);
    const ignore = [{ jar: "*.tar!/dist/b.jar", reason: "not ours" }];
    writeFiles(cwd, { "mrjar-check.json": JSON.stringify({ ignore }) });
    expect(create("tar -f x.tar dist").status).toBe(0);
  });

  test("and the library rejects with the reports of all jars", async () => {
    const { cwd } = project({ "dist/b.jar": invalidJar() });
    const target = join(cwd, "x.a");
    const files = [{ directory: cwd, path: "dist" }];
    const error = await createArchive(target, { format: "ar", files }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvalidJarError);
    expect(error.message).toContain(
      `${target} was not written, because ${target}!/b.jar has 1 error; api-changed`,
    );
    expect(error.reports.map(({ status }) => status)).toEqual(["invalid", "valid"]);
  });
});

test("jars that there is no memory to check are not written unchecked", async () => {
  const { cwd } = project({ "dist/b.jar": invalidJar() });
  const before = snapshot(cwd);
  jest.spyOn(zlib, "gunzipExactly").mockRejectedValue(new RangeError("Array buffer allocation failed"));
  const files = [{ directory: cwd, path: "dist" }];
  await expect(createArchive(join(cwd, "x.tar"), { format: "tar", files })).rejects.toThrow(
    /x\.tar: there is too little memory/,
  );
  expect(snapshot(cwd)).toEqual(before);
});

test("a member that cannot be searched for jars is written, with a warning", () => {
  const { create } = project({
    "dist/x.zst": Buffer.from("28b52ffd00", "hex"),
    "dist/man.1.gz": gzipSync("text"),
  });
  expect(create("tar -f x.tar dist")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(
      /^mrjar: warning: x.tar!\/dist\/x.zst was not searched for jars: .*zstd.*\n$/,
    ),
  });
});

describe("is refused before anything is written", () => {
  test.each([
    ["tar -f x.tar dist gone lost", {}, "gone and lost: no such file or directory"],
    ["tar -f x.tar dist", { "dist/b.jar": "text" }, "cannot create x.tar: x.tar!/dist/b.jar: "],
    [
      "ar -f x.a dist",
      { "dist/a.jar": soundJar() },
      "dist/lib/a.jar: duplicate member a.jar, which dist/a.jar makes too",
    ],
    ["ar -f x.a dist", { "dist/a\nb": "" }, "GNU ar cannot hold a name with a line break"],
    ["ar-bsd -f x.a dist", { "dist/__.SYMDEF": "" }, "BSD ar keeps this name for its table of symbols"],
    [
      "cpio -f x.cpio -C dist .",
      { "dist/TRAILER!!!": "" },
      "cpio keeps this name for the end of the archive",
    ],
    ["tar -f x.tar.zst dist", {}, ".zst is not written; end the name with .gz, .bz2 or .xz"],
    ["zip -f x.zip dist", {}, '--archive takes one of tar, ar, ar-bsd and cpio, not "zip"'],
    ["tar -f x.tar --release 11 dist", {}, "--release is for a jar, and not for --archive"],
    ["tar -f x.tar", {}, "nothing to put into the archive"],
  ])("%s with %j", (line, files, reason) => {
    const { cwd, create } = project(files);
    const before = snapshot(cwd);
    expect(create(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
    expect(snapshot(cwd)).toEqual(before);
  });

  test.each([
    ["cpio", 2 ** 32, "cpio cannot hold more than 4,294,967,295 bytes"],
    ["ar", 1e10, "ar cannot hold more than 9,999,999,999 bytes"],
  ])("a file that is too large for %s", async (format, size, reason) => {
    const { cwd } = project({ large: "" });
    truncateSync(join(cwd, "large"), size);
    await expect(createArchive(join(cwd, "x"), { format, files: [join(cwd, "large")] })).rejects.toThrow(
      reason,
    );
  });

  test.each([
    [{ files: ["a"] }, "needs a format and files"],
    [{ format: "zip", files: ["a"] }, "must be one of tar, ar, ar-bsd, cpio"],
    [{ format: "tar", files: [{ path: "a", release: 11 }] }, "a list of paths or of { path, directory }"],
    [{ format: "tar", files: ["a"], java: 8, minJava: 8 }, "java and minJava exclude each other"],
  ])("the options %j", async (options, reason) => {
    await expect(createArchive("x.tar", options)).rejects.toMatchObject({
      name: "TypeError",
      message: expect.stringContaining(reason),
    });
  });
});

test("a tar's name without --archive gets a warning", () => {
  expect(mrjar(["--create", "--file", "x.tar.gz", "dist/README"], { cwd: project().cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning: this writes a jar, whatever its name"),
  });
});
