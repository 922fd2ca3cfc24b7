import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { tarFile } from "../containers/archive-builders.js";
import { invalidJar, ROOT, run, tempFolder, writeFiles } from "../support/index.js";
import { withoutNpmVariables } from "../support/recipes.js";

const MINUTES = 60_000;

function mustRun(cwd, program, ...args) {
  const result = run(program, args, { cwd, env: withoutNpmVariables() });
  expect(result).toMatchObject({ status: 0 });
  return result.stdout;
}

/** A repository with the working tree's files, and nothing built or installed. */
const repository = tempFolder();
beforeAll(() => {
  const files = mustRun(ROOT, "git", "ls-files", "-zco", "--exclude-standard").split("\0");
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  mustRun(repository, "git", "init", "--quiet");
  mustRun(repository, "git", "add", ".");
  mustRun(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "-qm",
    "test",
  );
});

/** Runs the installed commands with Node alone on the PATH. */
function expectWorkingCommands(bin) {
  const cwd = tempFolder({ "a.tgz": gzipSync(tarFile({ "a.jar": invalidJar() })), "mrjar-check.json": "{}" });
  symlinkSync(process.execPath, join(cwd, "node"));
  const command = (name, ...args) => run(join(bin, name), args, { cwd, env: { PATH: cwd } });
  expect(
    command("mrjar", "--create", "--date=2026-01-01T00:00:00Z", "--file=b.jar", "mrjar-check.json"),
  ).toMatchObject({ status: 0 });
  expect(command("mrjar-check", "--jobs=2", "a.tgz", "b.jar")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/long nanos\(\).*b.jar: valid/s),
    stderr: "",
  });
  expect(command("mrjar-check", "--explain", "api-changed").stdout).toMatch(/^# api-changed/);
}

test(
  "it runs when installed from a git URL",
  () => {
    const prefix = tempFolder();
    mustRun(prefix, "npm", "install", "--global", "--prefix", prefix, `git+${pathToFileURL(repository)}`);
    expectWorkingCommands(join(prefix, "bin"));
  },
  10 * MINUTES,
);

test(
  "it runs when installed from npm pack, and the manual's TypeScript program compiles and runs",
  () => {
    const project = tempFolder({ "package.json": '{ "type": "module" }', "app.jar": invalidJar() });
    mustRun(repository, "npm", "pack", "--pack-destination", project);
    mustRun(project, "npm", "install", `./${readdirSync(project).find((name) => name.endsWith(".tgz"))}`);
    expectWorkingCommands(join(project, "node_modules/.bin"));

    const [, program] = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(ROOT, "docs/library.md"), "utf8"));
    writeFiles(project, { "main.ts": program });
    const options = [
      "--strict",
      "--module",
      "nodenext",
      "--types",
      "node",
      "--typeRoots",
      join(ROOT, "node_modules/@types"),
    ];
    mustRun(project, join(ROOT, "node_modules/.bin/tsc"), ...options, "main.ts");
    expect(mustRun(project, process.execPath, "main.js")).toMatch(/^invalid\napi-changed: demo.Clock lacks/);
  },
  10 * MINUTES,
);
