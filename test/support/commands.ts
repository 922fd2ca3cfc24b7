import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "../..");

const folders = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A fresh folder with the given files. It is removed after the test file. */
export function tempFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mrjar-test-")));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** Runs a program without a shell, and gives `{ status, stdout, stderr }`. */
export function run(program, args, options = {}) {
  const { status, signal, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1 << 30,
    ...options,
  });
  if (error && error.code !== "EPIPE") throw error;
  return { status, signal, stdout, stderr };
}

/** The path of a built command. */
export function commandPath(name) {
  return join(ROOT, JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).bin[name]);
}

export const mrjarCheck = (args, options) =>
  run(process.execPath, [commandPath("mrjar-check"), ...args], options);
export const mrjar = (args, options) => run(process.execPath, [commandPath("mrjar"), ...args], options);
