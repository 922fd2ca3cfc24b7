import { chmodSync, lstatSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { TAR } from "../../src/containers/tar/write.js";
import { commandPath, mrjar, run, soundJar, tempFolder } from "../support/index.js";
import { noise } from "../support/random.js";

const folder = tempFolder({
  "tree/bin/run": "#!/bin/sh\n",
  "tree/lib/a.jar": soundJar(),
  "tree/empty": "",
  "tree/a blank": "x",
  "tree/fifteen-letters": "x",
  "tree/sixteen--letters": "xy",
  "tree/noise": noise(1_200_001),
  [`tree/${"a-rather-long-folder/".repeat(14)}${"é".repeat(70)}.txt`]: "long",
});
chmodSync(join(folder, "tree/bin/run"), 0o750);
symlinkSync("lib/a.jar", join(folder, "tree/link.jar"));

/** Each path with its mode, and with its link or a checksum of its content. */
function describeTree(root) {
  return readdirSync(root, { recursive: true })
    .sort()
    .map((name) => {
      const path = join(root, name);
      const stats = lstatSync(path);
      if (stats.isSymbolicLink()) return [name, readlinkSync(path)];
      return [name, stats.mode, stats.isFile() && crc32(readFileSync(path))];
    });
}

/** Writes an archive, and has a fixed shell command unpack it from "$1". */
function unpacked(format, name, command) {
  const archive = join(tempFolder(), name);
  expect(mrjar(["-c", "--archive", format, "-f", archive, "-C", "tree", "."], { cwd: folder }).status).toBe(
    0,
  );
  const cwd = tempFolder();
  expect(run("bash", ["-o", "pipefail", "-c", command, "bash", archive], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  return describeTree(cwd);
}

test.each([
  ["tar", "x.tar", 'tar -xpf "$1"'],
  ["tar", "x.tgz", 'gzip -dc "$1" | tar -xp'],
  ["tar", "x.tar.bz2", 'bzip2 -dc "$1" | tar -xp'],
  ["tar", "x.tar.xz", 'xz -dc --single-stream "$1" | tar -xp'],
  ["cpio", "x.cpio", 'cpio -i --quiet < "$1"'],
])("the real tools unpack %s as %s to the same tree", (format, name, command) => {
  expect(unpacked(format, name, command)).toEqual(describeTree(join(folder, "tree")));
});

test.each(["ar", "ar-bsd"])(
  "the real ar unpacks %s to the same files, without their directories",
  (format) => {
    const files = describeTree(join(folder, "tree")).filter(([, , sum]) => typeof sum === "number");
    const flat = files.map(([name, ...rest]) => [name.replace(/.*\//, ""), ...rest]);
    const followed = ["link.jar", ...flat.find(([name]) => name === "a.jar").slice(1)];
    expect(unpacked(format, "x.a", 'ar x "$1"').sort()).toEqual([...flat, followed].sort());
  },
);

test("the real tar reads the size of a member past 8 GiB", () => {
  const [headers] = TAR.pieces([{ name: "large", mode: 0o100644, time: 0, size: 2 ** 33 + 1 }], () => []);
  expect(run("tar", ["-tv"], { input: headers }).stdout).toMatch(/ 8589934593 .* large\n/);
});

test("xz has the same bytes each time, whatever the environment asks of it", () => {
  const write = (env) => {
    const archive = join(tempFolder(), "x.txz");
    const args = ["-c", "--archive", "tar", "-f", archive, "--date", "2024-05-17T12:30:00Z", "tree/lib"];
    mrjar(args, { cwd: folder, env: { ...process.env, ...env } });
    return readFileSync(archive);
  };
  expect(write({ XZ_OPT: "-0 --check=none" })).toEqual(write({}));
});

test("a failure while xz is written leaves no file", () => {
  const cwd = tempFolder({ noise: noise(200_000) });
  const command = [process.execPath, commandPath("mrjar"), "-c", "--archive", "tar", "-f", "x.txz", "noise"];
  expect(run("sh", ["-c", 'ulimit -f 100; exec "$@"', "sh", ...command], { cwd })).toMatchObject({
    status: 2,
    stderr: "mrjar: cannot create x.txz: the file size limit was reached\n",
  });
  expect(readdirSync(cwd)).toEqual(["noise"]);
});
