import { chmodSync, mkdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mrjar, run, tempFolder } from "../support/index.js";
import { jdkTool } from "../support/jdk.js";
import { compiledProject, ENV, tool } from "./mrjar-support.js";

const SILENT = { status: 0, stdout: "", stderr: "" };

describe("a multi-release modular jar", () => {
  let cwd;
  const jdk = (line) => tool(line.split(" ")[0], line.split(" ").slice(1), { cwd });
  const ours = (line) => mrjar(line.split(" "), { cwd, env: ENV });
  const create = (options) =>
    expect(
      ours(
        `-c ${options} -e demo.Main --module-version 1.0 -C base . -C module . --release 11 -C v11 . --release 21 -C v21 .`,
      ),
    ).toMatchObject(SILENT);

  beforeAll(() => {
    cwd = compiledProject({
      "notes/a.txt": "a",
      "module/META-INF/services/java.lang.Runnable": "demo.impl.Job",
    });
    create("-f app.jar");
  });

  test.each([
    [9, "base"],
    [17, "11"],
    [25, "21"],
  ])("gives Java %i the layer %s, on the class path and on the module path", (release, layer) => {
    expect(jdk(`java -Djdk.util.jar.version=${release} -jar app.jar`).stdout).toBe(layer);
    expect(jdk(`java -Djdk.util.jar.version=${release} -p app.jar -m demo.app`).stdout).toBe(layer);
  });

  test.each(["--jobs 1", "-0", "--date 2020-01-01T00:00:00Z"])(
    "made with %s passes jar --validate and unzip -t",
    (options) => {
      create(`-f other.jar ${options}`);
      expect(jdk("jar --validate -f other.jar")).toMatchObject(SILENT);
      expect(run("unzip", ["-t", "other.jar"], { cwd }).status).toBe(0);
    },
  );

  test("can be signed, and an update keeps the signature or is stopped", () => {
    const store = "-keystore keys.p12 -storepass password";
    expect(jdk(`keytool -genkeypair ${store} -alias me -keyalg EC -dname CN=test`).status).toBe(0);
    expect(jdk(`jarsigner ${store} -signedjar signed.jar app.jar me`).status).toBe(0);
    expect(ours("uf signed.jar --release 11 -C v11 .").status).toBe(0);
    expect(jdk(`jarsigner -verify -strict ${store} signed.jar`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("jar verified"),
    });
    expect(ours("uf signed.jar --release 21 -C v11 .")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("signature-invalid"),
    });
  });

  test("with a launch script still runs after an update", () => {
    const path = join(cwd, "launcher");
    writeFileSync(
      path,
      Buffer.concat([Buffer.from('#!/bin/sh\nexec "$1" -jar "$0"\n'), readFileSync(join(cwd, "app.jar"))]),
    );
    chmodSync(path, 0o755);
    expect(ours("uf launcher notes")).toMatchObject(SILENT);
    expect(run(path, [jdkTool("java")]).stdout).toBe("21");
  });
});

/** Prints the entries and bytes that JarFile reads, then those that ZipInputStream reads, which checks each CRC-32. */
const READ_BACK = `
import java.io.*; import java.util.jar.*; import java.util.zip.*;
public class ReadBack {
  public static void main(String[] args) throws IOException {
    long count = 0, bytes = 0;
    try (var jar = new JarFile(args[0])) {
      for (var entry : jar.stream().toList()) {
        try (var in = jar.getInputStream(entry)) { count++; bytes += in.transferTo(OutputStream.nullOutputStream()); }
      }
    }
    System.out.println(count + " " + bytes);
    count = bytes = 0;
    try (var in = new ZipInputStream(new BufferedInputStream(new FileInputStream(args[0])))) {
      while (in.getNextEntry() != null) { count++; bytes += in.transferTo(OutputStream.nullOutputStream()); }
    }
    System.out.println(count + " " + bytes);
  }
}`;

function expectReadBack(cwd, count, bytes) {
  writeFileSync(join(cwd, "ReadBack.java"), READ_BACK);
  expect(tool("java", ["ReadBack.java", "large.jar"], { cwd })).toMatchObject({
    stdout: `${count} ${bytes}\n`.repeat(2),
    stderr: "",
  });
}

test("the JDK reads back a jar of 70,000 entries, also after an update", () => {
  const cwd = tempFolder({ "last.txt": "12345" });
  for (let folder = 0; folder < 70; folder++) {
    mkdirSync(join(cwd, `in/${folder}`), { recursive: true });
    for (let file = 0; file < 999; file++) writeFileSync(join(cwd, `in/${folder}/${file}`), "abc");
  }
  expect(mrjar(["cfM", "large.jar", "-C", "in", "."], { cwd })).toMatchObject(SILENT);
  expectReadBack(cwd, 70_000, 70 * 999 * 3);
  expect(mrjar(["uf", "large.jar", "last.txt"], { cwd })).toMatchObject(SILENT);
  expectReadBack(cwd, 70_001, 70 * 999 * 3 + 5);
  expect(run("unzip", ["-tq", "large.jar"], { cwd }).status).toBe(0);
});

// This takes minutes and 9 GB of disk, so it runs only on request.
(process.env.MRJAR_TEST_HUGE ? test : test.skip).each(["cfM", "cfM0"])(
  "the JDK reads back an entry over 4 GB, made with %s (set MRJAR_TEST_HUGE=1)",
  (flags) => {
    const size = 2 ** 32 + 12_345;
    const cwd = tempFolder({ huge: "start", "after.txt": "abc", "last.txt": "12345" });
    truncateSync(join(cwd, "huge"), size);
    expect(mrjar([flags, "large.jar", "huge", "after.txt"], { cwd })).toMatchObject(SILENT);
    expect(statSync(join(cwd, "large.jar")).size > size).toBe(flags.endsWith("0"));
    expectReadBack(cwd, 2, size + 3);
    expect(mrjar(["uf", "large.jar", "last.txt"], { cwd })).toMatchObject(SILENT);
    expectReadBack(cwd, 3, size + 8);
  },
  1_800_000,
);
