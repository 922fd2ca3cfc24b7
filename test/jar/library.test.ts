import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createJar, InvalidJarError, openJar, UnreadableJarError, updateJar } from "../../src/index.js";
import { classFile, MANIFEST, manifest, tempFolder, zipFile } from "../support/index.js";
import { noise } from "../support/random.js";
import { CLOCKS, MAIN, entriesOf, manifestOf, namesOf, snapshot } from "./support.js";

function project(files = {}) {
  const folder = tempFolder({ ...CLOCKS, ...files });
  const from = (name, release, path = ".") => ({ directory: join(folder, name), path, release });
  return { folder, from, jar: join(folder, "app.jar") };
}

describe("createJar", () => {
  test("writes the manifest first, then the base, then each release with all its directories", async () => {
    const { jar, from } = project({
      "base/grüße.txt": "hallo",
      "base/demo/Main.class": classFile("demo/Main", { members: [MAIN] }),
    });
    const report = await createJar(jar, {
      files: [from("sound", 11, "demo/Clock.class"), from("base")],
      manifest: { Vendor: "Acme" },
      mainClass: "demo.Main",
    });
    expect(report).toMatchObject({ path: jar, status: "valid", multiRelease: true, releases: [11] });
    expect(namesOf(jar)).toEqual([
      "META-INF/",
      MANIFEST,
      "demo/",
      "demo/Clock.class",
      "demo/Main.class",
      "grüße.txt",
      "META-INF/versions/",
      "META-INF/versions/11/",
      "META-INF/versions/11/demo/",
      "META-INF/versions/11/demo/Clock.class",
    ]);
    expect(manifestOf(jar)).toMatch(
      /^Manifest-Version: 1.0\r\nVendor: Acme\r\nCreated-By: .*\r\nMain-Class: demo.Main\r\nMulti-Release: true\r\n\r\n$/,
    );
  });

  test("rejects with the report, and leaves not even a parent directory", async () => {
    const { folder, from } = project();
    const before = snapshot(folder);
    const error = await createJar(join(folder, "out/libs/app.jar"), {
      files: [from("base"), from("changed", 11)],
    }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InvalidJarError);
    expect(error.report).toMatchObject({
      status: "invalid",
      findings: [{ rule: "api-changed", release: 11 }],
    });
    expect(error.message).toContain("app.jar was not written, because it would have 1 error; api-changed: ");
    expect(snapshot(folder)).toEqual(before);
  });

  test("warnings pass unless strict, and a configuration counts only when it is asked for", async () => {
    const { folder, jar, from } = project({ "mrjar-check.json": '{ "rules": { "api-drift": "error" } }' });
    const files = [from("base"), from("drifting", 11)];
    await expect(createJar(jar, { files })).resolves.toMatchObject({ status: "warn" });
    await expect(createJar(jar, { files, strict: true })).rejects.toMatchObject({
      report: { status: "warn" },
    });
    await expect(createJar(jar, { files, config: join(folder, "mrjar-check.json") })).rejects.toMatchObject({
      report: { status: "invalid" },
    });
  });

  test.each([{}, { compress: false }, { date: "2020-01-01T00:00:00Z" }])(
    "files around the size of a piece come back whole with %j",
    async (options) => {
      const sizes = [0, 2 ** 20 - 1, 2 ** 20, 2 ** 20 + 1, 2 ** 21, 1];
      const contents = sizes.map((size, index) => Buffer.alloc(size, noise(5000, index)));
      const { jar, from } = project(
        Object.fromEntries(contents.map((content, index) => [`data/f${index}`, content])),
      );
      await createJar(jar, { files: [from("data")], ...options });
      const entries = entriesOf(jar);
      expect(contents.map((content, index) => content.equals(entries.get(`f${index}`)))).toEqual(
        sizes.map(() => true),
      );
    },
  );

  test("never includes the jar itself, by any name", async () => {
    const folder = tempFolder({ "a.txt": "a", "app.jar": "old" });
    symlinkSync("app.jar", join(folder, "latest.jar"));
    await createJar(join(folder, "latest.jar"), {
      files: [{ directory: folder, path: "." }],
      manifest: false,
    });
    expect(namesOf(folder, "app.jar")).toEqual(["a.txt"]);
    expect(lstatSync(join(folder, "latest.jar")).isSymbolicLink()).toBe(true);
  });

  test("follows symbolic links, but a loop is an error", async () => {
    const { folder, jar, from } = project();
    symlinkSync("demo", join(folder, "base/again"));
    await createJar(jar, { files: [from("base")] });
    expect(namesOf(jar)).toContain("again/Clock.class");
    symlinkSync("..", join(folder, "sound/demo/up"));
    await expect(createJar(jar, { files: [from("sound")] })).rejects.toThrow(
      "demo/up: symbolic links form a loop",
    );
  });

  test("takes one file twice, but not two files for one name", async () => {
    const { jar, from } = project();
    await createJar(jar, { files: [from("base"), from("base", undefined, "demo")], manifest: false });
    expect(namesOf(jar)).toEqual(["demo/", "demo/Clock.class"]);
    await expect(createJar(jar, { files: [from("base"), from("sound")] })).rejects.toThrow(
      "duplicate entry demo/Clock.class",
    );
  });

  test.each([
    [{ file: ["a"] }, "createJar() has no option file; did you mean files?"],
    [{ files: "a" }, "the option files of createJar() must be a list"],
    [{ files: [{ path: "a", release: 8 }] }, "with releases from 9 up"],
    [{ files: [{ path: "a", dir: "b" }] }, "{ path, directory, release }"],
    [{}, "has nothing to write"],
    [undefined, "takes the jar's path, then an object of options"],
  ])("rejects the options %j", (options, message) =>
    expect(createJar(project().jar, options)).rejects.toThrow(message),
  );
});

describe("updateJar", () => {
  test.each([true, false])(
    "keeps the mode, a launch script (offsets adjusted: %s), the comment and the stored bytes",
    async (adjusted) => {
      const script = '#!/bin/sh\nexec java -jar "$0"\n';
      // One stored deflate block, which no compressor would choose for this text.
      const raw = Buffer.concat([Buffer.of(1, 40, 0, ~40, ~0), Buffer.alloc(40, "k")]);
      const entries = [
        { name: MANIFEST, content: "Manifest-Version: 1.0\nOdd:  spacing\n" },
        { name: "a.txt", content: "old" },
        { name: "kept.txt", content: "k".repeat(40), raw, descriptor: "signed" },
      ];
      const { jar, from } = project({
        "app.jar": zipFile(entries, { prefix: script, adjusted, comment: "hello" }),
        "new/a.txt": "new",
        "new/b.txt": "b",
      });
      chmodSync(jar, 0o750);
      await expect(updateJar(jar, { files: [from("new")] })).resolves.toMatchObject({ status: "valid" });

      const bytes = readFileSync(jar);
      expect(statSync(jar).mode & 0o777).toBe(0o750);
      expect(bytes.toString("latin1").startsWith(`${script}PK`)).toBe(true);
      expect(bytes.subarray(-5).toString()).toBe("hello");
      expect(bytes.includes(raw)).toBe(true);
      expect([...entriesOf(jar)].map(([name, content]) => [name, String(content)])).toEqual([
        [MANIFEST, entries[0].content],
        ["a.txt", "new"],
        ["kept.txt", "k".repeat(40)],
        ["b.txt", "b"],
      ]);
    },
  );

  test("merges manifests, and puts the result first", async () => {
    const { jar, folder } = project({
      "app.jar": zipFile({ a: "", [MANIFEST]: `${manifest("A: 1", "B: 2")}Name: a\r\nX: 1\r\n` }),
      "m.txt": "b: 3\nC: 4\n\nName: a\nY: 2",
    });
    await updateJar(jar, { manifest: join(folder, "m.txt") });
    expect(namesOf(jar)).toEqual([MANIFEST, "a"]);
    expect(manifestOf(jar)).toBe(`${manifest("A: 1", "B: 3", "C: 4")}Name: a\r\nX: 1\r\nY: 2\r\n\r\n`);
  });

  test("a first release brings a manifest, if the jar has none", async () => {
    const { jar, from } = project();
    await createJar(jar, { files: [from("base")], manifest: false });
    await updateJar(jar, { files: [from("sound", 11)] });
    expect(openJar(readFileSync(jar))).toMatchObject({ multiRelease: true, releases: [11] });
  });

  test("replacing a name that was stored twice leaves one entry", async () => {
    const { jar, from } = project({
      "app.jar": zipFile([
        { name: "a", content: "1" },
        { name: "a", content: "2" },
      ]),
      "new/a": "3",
    });
    await expect(updateJar(jar, { files: [from("new")] })).resolves.toMatchObject({ findings: [] });
  });

  test("a date replaces every time of the old entries", async () => {
    const stamped = (second) =>
      zipFile([
        { name: "a", content: "1", both: { extra: Buffer.of(0x55, 0x54, 5, 0, 1, second, 0, 0, 0x60) } },
      ]);
    const { folder, from } = project({ "1.jar": stamped(1), "2.jar": stamped(2) });
    for (const name of ["1.jar", "2.jar"])
      await updateJar(join(folder, name), { files: [from("base")], date: new Date(1e12) });
    expect(readFileSync(join(folder, "1.jar"))).toEqual(readFileSync(join(folder, "2.jar")));
  });

  test("a target that is missing or no zip is unreadable, and stays as it is", async () => {
    const { folder, jar, from } = project();
    await expect(updateJar(jar, { files: [from("base")] })).rejects.toThrow(
      `cannot update ${jar}: no such file or directory`,
    );
    writeFileSync(jar, "my notes");
    const before = snapshot(folder);
    await expect(updateJar(jar, { files: [from("base")] })).rejects.toBeInstanceOf(UnreadableJarError);
    expect(snapshot(folder)).toEqual(before);
  });
});

test("createJar takes limits", async () => {
  const folder = tempFolder(CLOCKS);
  const create = (maxClassSize) =>
    createJar(join(folder, "a.jar"), {
      files: [{ directory: join(folder, "base"), path: "." }],
      limits: { maxClassSize },
    });
  await expect(create(10)).rejects.toThrow("past the limit of 10");
  await expect(create(1000)).resolves.toMatchObject({ status: "valid" });
});
