import { linkSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { dumpFile } from "../containers/dump-builder.js";
import { noise } from "../support/random.js";
import { commandPath, invalidJar, mrjarCheck, run, tempFolder, writeFiles } from "../support/index.js";

const LONG = `${"a-rather-long-folder/".repeat(6)}é-clock.jar`;
const folder = tempFolder({
  "tree/clock.jar": invalidJar(),
  "tree/noise": noise(1 << 20),
  "tree/text": Array.from({ length: 200_000 }, (_, line) => `${line} ${"=".repeat(line % 9)}\n`).join(""),
  [`long/${LONG}`]: invalidJar(),
  "tree/DEBIAN/control":
    "Package: clock\nVersion: 1\nArchitecture: all\nMaintainer: none <none@example.org>\nDescription: test\n",
});

/** What a fixed shell command prints, run in the folder of the files. */
function output(command, cwd = "tree") {
  const { status, stdout, stderr } = run("bash", ["-o", "pipefail", "-c", command], {
    cwd: join(folder, cwd),
    encoding: "buffer",
  });
  if (status !== 0) throw new Error(`${command}: ${stderr}`);
  return stdout;
}

function check(bytes) {
  writeFiles(folder, { in: bytes });
  const { status, stdout } = mrjarCheck(["--format", "json", "in"], { cwd: folder });
  const { jars, unreadable } = JSON.parse(stdout);
  return { status, jars, unreadable };
}

const [bare] = check(invalidJar()).jars;
/** A finding's origin is the name of its jar, which the bare one lacks. */
function asBare(path) {
  const origin = path.endsWith(".jar") ? path.split("/").at(-1) : undefined;
  const findings = bare.findings.map((finding) => ({ ...finding, origin }));
  return { status: 1, jars: [{ ...bare, path, findings }], unreadable: [] };
}

const FILES = "noise clock.jar text";
const TAR = `tar -cf - ${FILES}`;
const inTwo = (codec) => `${TAR} > ../t; head -c 1049900 ../t | ${codec}; tail -c +1049901 ../t | ${codec}`;
const deb = (codec) => `chmod 755 DEBIAN; dpkg-deb -Z${codec} -b . ../x.deb > /dev/null && cat ../x.deb`;

test("the bare jar has a finding to compare with", () => {
  expect(bare.findings.map(({ rule }) => rule)).toEqual(["api-changed"]);
});

describe.each(
  [
    ...["v7", "ustar", "oldgnu", "gnu", "pax"].map((format) => [`${TAR} --format=${format}`]),
    ...["gzip", "bzip2", "bzip2 -1", "xz", "xz -9"].map((codec) => [`${TAR} | ${codec}`]),
    ...["none", "crc32", "sha256"].map((kind) => [`${TAR} | xz -1 -T2 --block-size=500k --check=${kind}`]),
    ...["gzip", "bzip2", "xz -1"].map((codec) => [inTwo(codec)]),
    ...["gzip", "bzip2", "xz"].map((codec) => [`${codec} -c clock.jar`, "in"]),
    ...["newc", "crc", "odc", "bin"].map((format) => [`printf '%s\\n' ${FILES} | cpio -o -H ${format}`]),
    [`printf '%s\\n' ${FILES} | cpio -o -H newc | gzip`],
    [`ar rc ../x.a ${FILES} && cat ../x.a`],
    [deb("none"), "in!/data.tar!/clock.jar"],
    [deb("gzip"), "in!/data.tar.gz!/clock.jar"],
    [deb("xz"), "in!/data.tar.xz!/clock.jar"],
  ].map(([command, path = "in!/clock.jar"]) => [command, path]),
)("%s", (command, path) => {
  let archive;
  beforeAll(() => (archive = output(command)));

  test("gives the findings of the bare jar", () => {
    expect(check(archive)).toEqual(asBare(path));
  });

  test("gives exit 2 when it is cut off", () => {
    expect(check(archive.subarray(0, Math.floor(archive.length * 0.9)))).toMatchObject({
      status: 2,
      unreadable: [{ path: "in", reason: expect.stringContaining("is cut short") }],
    });
  });
});

test.each(["ustar", "gnu", "pax"])("tar --format=%s keeps a long name", (format) => {
  expect(check(output(`tar -cf - --format=${format} .`, "long"))).toEqual(asBare(`in!/${LONG}`));
});

test.each([{}, { zlib: true }, { littleEndian: false }])(
  "a jar is found in a dump that restore lists: %j",
  (options) => {
    const dump = dumpFile(
      { noise: noise(600_000), text: "text ".repeat(9000), "clock.jar": invalidJar() },
      options,
    );
    writeFiles(folder, { "x.dump": dump });
    const listing = output('PATH="$PATH:/sbin:/usr/sbin" restore -t -f x.dump', ".").toString();
    expect(listing.match(/\.\/.*/g)).toEqual(["./noise", "./text", "./clock.jar"]);
    expect(check(dump)).toEqual(asBare("in!/clock.jar"));
  },
);

test("ar keeps a long name", () => {
  const command = "cp clock.jar ../a-rather-long-name.jar; cd ..; ar rc l.a a-rather-long-name.jar; cat l.a";
  expect(check(output(command))).toEqual(asBare("in!/a-rather-long-name.jar"));
});

test("links are passed over, and the jar is checked once", () => {
  writeFiles(folder, { "links/a.jar": invalidJar() });
  linkSync(join(folder, "links/a.jar"), join(folder, "links/b.jar"));
  symlinkSync("a.jar", join(folder, "links/c.jar"));
  expect(check(output("tar -cf - a.jar b.jar c.jar", "links"))).toEqual(asBare("in!/a.jar"));
  expect(check(output("ls | cpio -o -H newc", "links"))).toEqual(asBare("in!/b.jar"));
});

test.each(["gnu", "pax"])("a sparse file in tar --format=%s does not hide the next jar", (format) => {
  writeFiles(folder, { holes: "" });
  truncateSync(join(folder, "holes"), 1 << 24);
  output("for n in $(seq 40); do echo x | dd of=holes bs=64k seek=$((n * 3)) conv=notrunc; done", ".");
  expect(check(output(`tar -cSf - --format=${format} holes -C tree clock.jar`, "."))).toEqual(
    asBare("in!/clock.jar"),
  );
});

test("a deb with zstd gives exit 2, and says how to unpack it", () => {
  const { status, unreadable } = check(output(deb("zstd")));
  expect(status).toBe(2);
  expect(unreadable).toContainEqual({
    path: "in!/data.tar.zst",
    reason: expect.stringMatching(/zstd.*dpkg-deb -x/),
  });
});

test.each([
  ["a pipe", `${TAR} | gzip | "$@" -`, "-"],
  ["/dev/stdin", `${TAR} | gzip | "$@" /dev/stdin`, "/dev/stdin"],
  ["a FIFO", `mkfifo ../fifo; ${TAR} > ../fifo & "$@" ../fifo`, "../fifo"],
])("reads from %s", (_, script, path) => {
  const command = [process.execPath, commandPath("mrjar-check"), "--format", "json", "--output", "../report"];
  const { status } = run("bash", ["-c", script, "bash", ...command], { cwd: join(folder, "tree") });
  const { jars, unreadable } = JSON.parse(readFileSync(join(folder, "report"), "utf8"));
  expect({ status, jars, unreadable }).toEqual(asBare(`${path}!/clock.jar`));
});
