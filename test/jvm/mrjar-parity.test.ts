import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseModule } from "../../validators/classfile/adapter/module.js";
import { ClassLayout } from "../../validators/classfile/layout.js";
import { Manifest } from "../../validators/model/manifest.js";
import { entriesOf, snapshot } from "../jar/support.js";
import { MANIFEST, mrjar, run, tempFolder } from "../support/index.js";
import { compiledProject, ENV, tool } from "./mrjar-support.js";

let template;

beforeAll(() => {
  template = compiledProject({
    "res/a.txt": "a",
    "res/empty": "",
    "res/my notes/grüße.txt": "hallo ".repeat(100),
    "other/a.txt": "another a",
    "other/META-INF/MANIFEST.MF": "Manifest-Version: 1.0\nFrom: tree\n",
    "services/META-INF/services/java.lang.Runnable": "# jobs\ndemo.impl.Job\n",
    "m.txt": `Vendor: Acme\nClass-Path: ${"lib/é.jar ".repeat(20)}x\n\nName: demo/\nSealed: true\n`,
    "main.txt": "Main-Class: demo.Main\nvendor: Other\n\nName: demo/\nMore: yes\n",
    "bad.txt": "no colon\n",
    args: "# resources\r\n-C res \"my notes\"\r\n\r\n'res/a.txt'\r\n",
  });
  for (const line of [
    "-c -f plain-1.0.jar --date 2020-06-01T10:00:00Z -m m.txt -C base . -C res . -C services .",
    "-c -f mod.jar -e demo.Main --module-version 1 -C base . -C module . --release 11 -C v11 . -C module .",
    "-c -f late.jar -C base . --release 11 -C module .",
  ])
    expect(tool("jar", line.split(" "), { cwd: template }).status).toBe(0);
  run("zip", ["-qr", "zipped.jar", "res"], { cwd: template });
});

/** Runs a command line through both tools, each in its own copy of the project. */
function both(line, input) {
  return [(args, options) => tool("jar", args, options), mrjar].map((program) => {
    const cwd = tempFolder();
    cpSync(template, cwd, { recursive: true, preserveTimestamps: true });
    const stdin = input && readFileSync(join(cwd, input));
    const { status, stdout } = program(line.split(" "), { cwd, env: ENV, input: stdin, encoding: "buffer" });
    return { cwd, ok: status === 0, bytes: stdout, text: String(stdout).replaceAll(cwd, ".") };
  });
}

/** What an entry means. Left out are the deliberate differences: Created-By, and the order of unordered things. */
function meaning(name, bytes) {
  if (name === MANIFEST) {
    const { main, sections } = new Manifest(bytes);
    return [
      main.headers.filter(([key]) => key !== "Created-By"),
      sections.map(({ headers }) => headers).sort(),
    ];
  }
  if (!name.endsWith("module-info.class")) return bytes.toString("latin1");
  const module = parseModule(new ClassLayout(bytes));
  return { ...module, packages: module.packages.toSorted() };
}

/** mrjar adds the directories of the version tree that jar leaves out. */
const isVersionDirectory = (name) => /^META-INF\/versions\/(.*\/)?$/.test(name);

function contents(cwd, file) {
  const entries = [...entriesOf(cwd, file)].filter(([name]) => !isVersionDirectory(name));
  return {
    meanings: Object.fromEntries(entries.map(([name, bytes]) => [name, meaning(name, bytes)])),
    order: entries.map(([name]) => name).filter((name) => !name.endsWith("module-info.class")),
  };
}

/** The two compress differently, and the manifests differ in length. */
const withoutSizes = (text) => text.replace(/\(out= \d+\)\(deflated -?\d+%\)/g, "(deflated)");

test.each([
  "cf out.jar res",
  "cvf out.jar -C res .",
  "-cvf out.jar ./res/a.txt res//empty",
  "cv0f out.jar -C base demo -C res a.txt res/empty",
  "cfm out.jar m.txt -C base .",
  "cmf m.txt out.jar",
  "cfe out.jar demo.Main -C base .",
  "cvfM out.jar -C other .",
  "cvf out.jar -C other .",
  "cf out.jar base/../res/a.txt -C base/demo ../../res/empty",
  "cf out.jar @args",
  "--create --file=deep/er/out.jar --no-compress --manifest=main.txt res",
  "-c -f out.jar -C base . --release 11 -C v11 . --release 21 -C v21 demo/Layer.class",
  "-c -v -f out.jar -e demo.Main --module-version 1.2-rc -C base . -C module . -C res .",
  "-c -f out.jar -C base . --release 11 -C module . -C services META-INF/../../res",
  "uvf plain-1.0.jar -C other a.txt res/empty",
  "ufm plain-1.0.jar main.txt",
  "uvfe plain-1.0.jar demo.Main",
  "ufM plain-1.0.jar res/a.txt",
  "uf plain-1.0.jar --release 11 -C v11 .",
  "-u -f plain-1.0.jar --module-version 3 -C module module-info.class",
  "-u -f mod.jar -e demo.Layer --module-version 2 res",
])("both write the same jar: %s", (line) => {
  const file = /[\w/.-]+\.jar/.exec(line)[0];
  const [theirs, ours] = both(line);
  expect([theirs.ok, ours.ok]).toEqual([true, true]);
  expect(contents(ours.cwd, file)).toEqual(contents(theirs.cwd, file));
  expect(withoutSizes(ours.text)).toBe(withoutSizes(theirs.text));
});

test.each([
  ["c res", undefined],
  ["u res/a.txt", "plain-1.0.jar"],
])("both write the same jar to standard output: %s", (line, input) => {
  const [theirs, ours] = both(line, input).map(({ bytes }) =>
    contents(tempFolder({ "out.jar": bytes }), "out.jar"),
  );
  expect(ours).toEqual(theirs);
});

test.each([
  "-c -f out.jar --date 2022-02-12T12:30:01-05:00 res",
  "-u -f plain-1.0.jar --date 2099-12-31T23:59:59Z res",
  "cfM out.jar res/a.txt",
])("both record the same times: %s", (line) => {
  const [theirs, ours] = both(line).map(({ cwd }) =>
    tool("jar", ["tvf", /\S+\.jar/.exec(line)[0]], { cwd }).stdout.replace(/^ *\d+/gm, ""),
  );
  expect(ours).toBe(theirs);
});

test.each([
  ["tf mod.jar"],
  ["tvf plain-1.0.jar"],
  ["tvf zipped.jar"],
  ["--list --file plain-1.0.jar demo/i a.txt nothing"],
  ["tf mod.jar demo/Main --release 11 demo/Layer.class"],
  ["t", "plain-1.0.jar"],
  ["-d -f mod.jar"],
  ["--describe-module --file mod.jar --release 17"],
  ["-d -f late.jar"],
  ["-d -f late.jar --release 9"],
  ["-d -f plain-1.0.jar"],
  ["-d", "mod.jar"],
  ["--validate --file mod.jar"],
])("both print the same: %s", (line, input = undefined) => {
  const [theirs, ours] = both(line, input).map(({ ok, text }) => ({ ok, text }));
  expect(ours).toEqual({ ...theirs, ok: true });
});

test.each([
  ["xvf plain-1.0.jar -C out"],
  ["-x -v -f zipped.jar --dir out res/my res/a"],
  ["xvkf plain-1.0.jar -C other"],
  ["xf plain-1.0.jar -C other a.txt"],
  ["x -C out", "plain-1.0.jar"],
])("both extract the same: %s", (line, input = undefined) => {
  const [theirs, ours] = both(line, input).map(({ cwd, ok, text }) => {
    const out = join(cwd, "out");
    const names = existsSync(out) ? readdirSync(out, { recursive: true }).sort() : [];
    const times = names
      .filter((name) => name.endsWith(".txt"))
      .map((name) => statSync(join(out, name)).mtimeMs);
    return { ok, text, times, files: snapshot(cwd) };
  });
  expect(ours).toEqual({ ...theirs, ok: true });
});

test.each([
  "cf out.jar",
  "cf out.jar res missing",
  "cf out.jar -C res a.txt -C other a.txt",
  "cfm out.jar bad.txt res",
  "cfme out.jar main.txt demo.Main res",
  "cf out.jar res --release 8 res",
  "cf out.jar -C base . --release 11 -C changed .",
  "-c -f out.jar --module-version 1 res",
  "-c -f out.jar -C module .",
  "-c -f out.jar -e other.Main -C base . -C module .",
  "-c -f out.jar --date 1979-12-31T23:59:59Z res",
  "-c -t -f out.jar res",
  "uf out.jar res",
  "tf m.txt",
])("both fail: %s", (line) => {
  const [theirs, ours] = both(line);
  expect([theirs.ok, ours.ok]).toEqual([false, false]);
  expect(snapshot(ours.cwd)).toEqual(snapshot(template));
});
