import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../support/fuzz.js";
import { plainJar, soundJar, zipFile } from "../support/index.js";
import * as build from "./archive-builders.js";
import { bzip2, fixture, xz } from "./codec-builders.js";
import { dumpFile, resealedDump } from "./dump-builder.js";
import { outcomesOf } from "./outcomes.js";

const { arEntry, arOf, paxHeader, tarEntry, tarFile, tarOf } = build;

const jar = soundJar();
const files = { README: "text", "a.jar": jar };
const tar = tarOf(
  paxHeader({ path: "long/name.jar", size: jar.length }),
  tarEntry("x", jar),
  tarEntry("@", "long/link.jar", { type: "L" }),
  tarEntry("y", "", { type: "1", target: "x" }),
);

/** Gives every header of a tar the right checksum again, so that mutations get past it. */
function resealed(bytes) {
  for (let at = 0; at + 512 <= bytes.length; at += 512) {
    if (!bytes.subarray(at + 257, at + 262).includes("ustar")) continue;
    const header = bytes.subarray(at, at + 512).fill(" ", 148, 156);
    header.write(`${header.reduce((sum, byte) => sum + byte, 0).toString(8)}\0`, 148);
  }
  return bytes;
}

/** What is mutated, and what is done to it afterwards. */
const SEEDS = {
  tar: [tar],
  "tar with sound checksums": [tar, resealed],
  "tar inside sound xz": [tar, (bytes) => xz(resealed(bytes))],
  ar: [arOf(arEntry("//", "a-long-name.jar/\n"), arEntry("/0", jar), arEntry("#1/5", "b.jarPK"))],
  deb: [build.debFile("data.tar.gz", gzipSync(tarFile(files)))],
  "cpio newc": [build.cpioFile("newc", files)],
  "cpio crc": [build.cpioFile("crc", files)],
  "cpio odc": [build.cpioFile("odc", files)],
  "cpio binary": [build.cpioFile("little", files)],
  "cpio binary, big-endian": [build.cpioFile("big", files)],
  "dump with sound checksums": [dumpFile(files, { perBlock: 1 }), resealedDump],
  "dump with zlib": [dumpFile(files, { zlib: true, perBlock: 1 }), resealedDump],
  gzip: [Buffer.concat([gzipSync(tar.subarray(0, 999)), gzipSync(tar.subarray(999))])],
  bzip2: [Buffer.concat([bzip2(tar.subarray(0, 999)), bzip2(tar.subarray(999))])],
  "real bzip2": [fixture("zeros.bz2")],
  xz: [Buffer.concat([xz(jar.subarray(0, 99), { check: "sha256", blockSize: 40 }), xz(jar.subarray(99))])],
  "real xz": [fixture("zeros.xz")],
  zip: [zipFile({ ...files, "b.tgz": gzipSync(tar) }, { zip64: true })],
  "jar inside a sound war": [jar, (bytes) => plainJar({ "WEB-INF/lib/a.jar": bytes })],
};

test.each(Object.keys(SEEDS))(
  "a mutated %s gives reports or named refusals",
  async (name) => {
    const [seed, finish = (bytes) => bytes] = SEEDS[name];
    const property = fc.asyncProperty(edits, async (list) => {
      const outcomes = await outcomesOf(finish(mutated(seed, list)), {
        limits: { maxInflated: 1 << 21 },
      });
      expect(outcomes).not.toEqual([]);
      for (const { status, reason } of outcomes) {
        if (status === undefined) expect(reason).not.toMatch(/^$|\b(undefined|NaN|\w+Error)\b/);
        else expect(["valid", "warn", "invalid"]).toContain(status);
      }
    });
    await fc.assert(property, { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 5), timeout: 30_000 });
  },
  FUZZ_TIMEOUT,
);
