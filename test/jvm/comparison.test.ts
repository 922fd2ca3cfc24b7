import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  classFile,
  layers,
  MANIFEST,
  manifest,
  moduleInfo,
  multiReleaseJar,
  plainJar,
  ROOT,
  run,
  tempFolder,
  validate,
  versioned,
  zipFile,
} from "../support/index.js";
import { jdkTool } from "../support/jdk.js";
import { signed } from "../support/signing.js";

const calling = (...code) => ({ members: [{ is: "public static run()V", code }] });
const helper = (...members) => ({ flags: "", members });
const jarOf = (classes, files = {}) => multiReleaseJar({ ...layers(classes), ...files });
const SOUND = { 8: { "demo/A": {} }, 11: { "demo/A": {} } };
const nested = { inner: [["demo/A$1", null]] };

/** One jar for each row of the table in docs/comparison.md. */
const JARS = {
  "A versioned class lacks a public method": jarOf({ 8: { "demo/A": calling() }, 11: { "demo/A": {} } }),
  "A public class exists only for Java 11": jarOf({ ...SOUND, 11: { "demo/B": {} } }),
  "Two descriptors export different packages": jarOf(SOUND, {
    "module-info.class": moduleInfo("demo"),
    [versioned(11, "module-info.class")]: moduleInfo("demo", { exports: ["demo"] }),
  }),
  "A class in `versions/11` needs Java 17": jarOf({ ...SOUND, 11: { "demo/A": { release: 17 } } }),
  "The manifest lacks `Multi-Release: true`": plainJar(layers(SOUND)),
  "A base class calls a method that a versioned helper dropped": jarOf({
    8: { "demo/A": calling("invokestatic demo/H.f()V"), "demo/H": helper("static f()V") },
    11: { "demo/H": helper() },
  }),
  "A Java 11 class uses a helper that exists only for Java 17": jarOf({
    8: { "demo/A": calling() },
    11: { "demo/A": calling("new demo/H") },
    17: { "demo/H": helper() },
  }),
  "A service provider has no public constructor": jarOf(
    { 8: { "demo/H": { interfaces: ["java/lang/Runnable"], members: ["public run()V"] } } },
    { "META-INF/services/java.lang.Runnable": "demo.H" },
  ),
  "`Automatic-Module-Name` is illegal": multiReleaseJar(layers(SOUND), "Automatic-Module-Name: my-library"),
  "A signed class was changed": zipFile({
    ...signed(layers({ 8: { "demo/A": {} } })),
    "demo/A.class": classFile("demo/A", calling()),
  }),
  "An entry's CRC-32 is wrong": zipFile([
    { name: MANIFEST, content: manifest() },
    { name: "a.txt", content: "a", both: { crc: 1 } },
  ]),
  "Sound: a versioned class overrides `toString()`": jarOf({
    ...SOUND,
    11: { "demo/A": { members: ["public toString()Ljava/lang/String;"] } },
  }),
  "Sound: a bridge method differs": jarOf({
    ...SOUND,
    11: { "demo/A": { members: ["public bridge synthetic get()Ljava/lang/Object;"] } },
  }),
  "Sound: a versioned class has a new anonymous class": jarOf({
    ...SOUND,
    11: { "demo/A": nested, "demo/A$1": { ...nested, flags: "", enclosing: "demo/A" } },
  }),
  "Sound: a launch script comes first": zipFile(
    { [MANIFEST]: manifest("Multi-Release: true"), ...layers(SOUND) },
    { prefix: "#!/bin/sh\n" },
  ),
};

test("the manual's table is what the two tools say", () => {
  const rows = Object.entries(JARS).map(([name, bytes]) => {
    const { status } = run(jdkTool("jar"), ["--validate", "--file", "a.jar"], {
      cwd: tempFolder({ "a.jar": bytes }),
    });
    const found = validate(bytes).findings.map(({ severity, rule }) => `${severity} \`${rule}\``);
    return [name, status === 0 ? "passes" : "rejects", found.join(", ") || "valid"];
  });
  const lines = readFileSync(join(ROOT, "docs/comparison.md"), "utf8")
    .split("## Beside jdeps")[0]
    .match(/^\|.*/gm)
    .slice(2);
  expect(
    lines.map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    ),
  ).toEqual(rows);
});
