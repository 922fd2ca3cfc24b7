import { join } from "node:path";
import { checkJar, openJar, UnreadableJarError } from "../../src/index.js";
import {
  classFile,
  layers,
  MANIFEST,
  manifest,
  soundJar,
  tempFolder,
  validate,
  zipFile,
} from "../support/index.js";

const FILES = {
  [MANIFEST]: manifest("Multi-Release: true"),
  ...layers({ 8: { "demo/Größe": { members: ["public run()V"] } }, 11: { "demo/Größe": {} } }),
};
const each = (fields) => Object.entries(FILES).map(([name, content]) => ({ name, content, ...fields }));
const SCRIPT = '#!/bin/sh\nexec java -jar "$0"\n';

test.each([
  ["ZIP64 records", zipFile(FILES, { zip64: true })],
  ["data descriptors", zipFile(each({ descriptor: "signed" }))],
  ["data descriptors without a signature", zipFile(each({ descriptor: "bare" }))],
  ["STORED entries", zipFile(each({ stored: true }))],
  ["a launch script", zipFile(FILES, { prefix: SCRIPT })],
  ["a launch script that the offsets leave out", zipFile(FILES, { prefix: SCRIPT, adjusted: false })],
  ["a comment", zipFile(FILES, { comment: "built today" })],
  ["a comment that looks like an end record", zipFile(FILES, { comment: `PK\x05\x06${"x".repeat(30)}` })],
  ["padding at its end", Buffer.concat([zipFile(FILES), Buffer.alloc(700)])],
  ["UTF-8 names without the flag", zipFile(each({ both: { flags: 0 } }))],
  [
    "an extra field only in the local headers",
    zipFile(each({ descriptor: "signed", local: { extra: Buffer.alloc(64) } })),
  ],
])("a zip with %s is read like a plain one, from memory and from a file", async (_, bytes) => {
  const { findings } = validate(zipFile(FILES));
  expect(findings).toMatchObject([{ rule: "api-changed", entry: "META-INF/versions/11/demo/Größe.class" }]);
  expect(validate(bytes).findings).toEqual(findings);
  expect((await checkJar(join(tempFolder({ "a.jar": bytes }), "a.jar"))).findings).toMatchObject(findings);
});

test.each([
  ["", "the file is empty"],
  [soundJar().subarray(0, -30), "the zip is cut short"],
  [
    zipFile([{ name: "BOOT-INF/lib/a.jar", content: soundJar(), stored: true }], { prefix: SCRIPT }).subarray(
      0,
      -30,
    ),
    "the zip is cut short",
  ],
  [soundJar().subarray(40), "bytes are missing"],
  ["\n<!DOCTYPE html>\n<title>Sign in</title>", "an HTML page"],
  ["<?xml version='1.0'?><Error/>", "an XML document"],
  ["version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "a Git LFS pointer"],
  ["Not Found", "a text file"],
  [classFile("A"), "a class file"],
])("what is no jar is refused by name: %#", (content, cause) => {
  const open = () => openJar(Buffer.from(content));
  expect(open).toThrow(UnreadableJarError);
  expect(open).toThrow(cause);
});

test.each([
  ["the first part", zipFile(FILES, { prefix: "PK\x07\x08" }).subarray(0, 200)],
  ["the last of 3 parts", zipFile(each({ central: { offset: 4 } }), { end: { disk: 2 } })],
  ["the last of 3 parts", zipFile(FILES, { end: { disk: 2 } }).subarray(200)],
  ["the last of 3 parts", zipFile(FILES, { zip64: true, end64: { disk: 2 } }).subarray(200)],
])("%s of a split zip is called that: %#", (part, bytes) => {
  expect(() => openJar(bytes)).toThrow(`it is ${part} of a split zip`);
});

test("a whole zip is read whatever part it claims to be, as on a JVM", () => {
  expect(openJar(zipFile(FILES, { end: { disk: 2 } })).releases).toEqual([11]);
});
