import { closeSync, openSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { invalidJar, mrjar, mrjarCheck, soundJar, tempFolder, zipFile } from "../support/index.js";
import { tarFile } from "./archive-builders.js";
import { CODECS } from "./codec-builders.js";

function check(path, input) {
  const { status, stdout } = mrjarCheck(["--format", "json", path], { input });
  const { jars, unreadable } = JSON.parse(stdout);
  return [status, ...jars.map((jar) => jar.path), ...unreadable.map(({ reason }) => reason)];
}

test.each(Object.keys(CODECS))("reads a tar with %s", (codec) => {
  expect(check("-", CODECS[codec](tarFile({ "a.jar": invalidJar() })))).toEqual([1, "-!/a.jar"]);
});

test("reads a jar behind a script of any length", () => {
  const script = Buffer.from(`#!/bin/sh\n${"# comment\n".repeat(10_000)}`);
  expect(check("-", Buffer.concat([script, soundJar()]))).toEqual([0, "-"]);
});

test("reads /dev/stdin", () => {
  expect(check("/dev/stdin", zipFile({ "a.jar": soundJar() }))).toEqual([0, "/dev/stdin!/a.jar"]);
});

test("exits with 2 on a cut, though the jar before it is sound", () => {
  expect(check("-", gzipSync(tarFile({ "a.jar": soundJar() })).subarray(0, -8))).toEqual([
    2,
    "-!/a.jar",
    "the gzip data is cut short, as by a broken download",
  ]);
});

test("exits with 2 when it is empty", () => {
  expect(check("-", "")).toEqual([2, "the file is empty"]);
});

test("a directory is not called empty", () => {
  const stdio = [openSync(tempFolder(), "r"), "pipe", "pipe"];
  const refusal = { status: 2, stderr: expect.stringMatching(/is a directory\n$/) };
  expect([mrjarCheck(["-"], { stdio }), mrjar(["--validate"], { stdio })]).toMatchObject([refusal, refusal]);
  closeSync(stdio[0]);
});
