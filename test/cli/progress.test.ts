import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { checkInput } from "../../src/check/check-input.js";
import { searchFolder } from "../../src/check/folders.js";
import { checkJar, repairJar } from "../../src/index.js";
import { Progress } from "../../src/cli/progress.js";
import { watchActivity } from "../../src/common/activity.js";
import { DEFAULT_LIMITS } from "../../src/common/limits.js";
import { listInputs } from "../../src/jar/inputs.js";
import { tarFile } from "../containers/archive-builders.js";
import { commandPath, tempFolder } from "../support/commands.js";
import { manyClasses } from "../support/large-jars.js";
import { zipFile } from "../support/zip-builder.js";

const CLEAR = "\r\x1b[K";

describe("the line", () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  function onScreen(columns = 80) {
    const written = [];
    return { written, progress: new Progress(() => ({ columns, write: (text) => written.push(text) })) };
  }

  test("quick work shows nothing", () => {
    const { written, progress } = onScreen();
    progress.show("checked 1 of 2 files");
    progress.clear();
    expect(written).toEqual([]);
  });

  test("has the seconds, the task and the step, and is not redrawn at each call", () => {
    const { written, progress } = onScreen();
    progress.show("checked 1 of 2 files");
    progress.update("reading entry 1 of 9");
    jest.advanceTimersByTime(2500);
    progress.update();
    progress.update();
    progress.clear();
    progress.update();
    expect(written).toEqual([`${CLEAR}2 s: checked 1 of 2 files; reading entry 1 of 9`, CLEAR]);
  });

  test("fits the terminal, and a name cannot steer that", () => {
    const { written, progress } = onScreen(30);
    jest.advanceTimersByTime(1000);
    progress.update(`packing \x1b[2J\n${"a".repeat(50)}`);
    const line = written[0].slice(CLEAR.length);
    expect(line).toHaveLength(29);
    expect(line).toMatch(/^1 s: packing [ -~]+$/);
  });

  test("a long path does not hide the step", () => {
    const { written, progress } = onScreen(50);
    progress.show(`repairing ${"folder/".repeat(20)}app.jar`);
    jest.advanceTimersByTime(1000);
    progress.update("entry 1 of 9");
    expect(written).toEqual([`${CLEAR}1 s: repairing folder/f...r/app.jar; entry 1 of 9`]);
  });

  test("goes on while the thread waits, and no longer", async () => {
    const { written, progress } = onScreen();
    const waiting = progress.during(new Promise((resolve) => setTimeout(resolve, 1300)));
    await jest.advanceTimersByTimeAsync(5000);
    await waiting;
    expect(written.at(-1)).toBe(`${CLEAR}1 s: working`);
  });
});

describe("the steps", () => {
  async function stepsOf(work) {
    const steps = [];
    const stop = watchActivity((step) => steps.push(step));
    try {
      await work();
    } finally {
      stop();
    }
    return steps;
  }
  const including = (...patterns) =>
    expect.arrayContaining(patterns.map((one) => expect.stringMatching(one)));

  test("a check names each of them, and gives signs of life in between", async () => {
    const steps = await stepsOf(() => checkJar(manyClasses(600)));
    expect(steps).toEqual(
      including(
        /^reading entry 1 of 60\d$/,
        /^checking entry 513 of 60\d$/,
        /^following the links and the code of /,
      ),
    );
    expect(steps).toContain(undefined);
  });

  test("so do the search of a folder, the class path and an archive", async () => {
    const jar = manyClasses(2);
    const folder = tempFolder({ "lib/one.jar": jar, "app.tar": tarFile({ "app.jar": jar }) });
    const steps = await stepsOf(() => {
      searchFolder(folder, folder, false);
      return checkInput(join(folder, "app.tar"), {
        limits: DEFAULT_LIMITS,
        classPath: [join(folder, "lib/*")],
      });
    });
    expect(steps).toEqual(
      including(/^looking for jars in .*lib$/, /^opening .*one\.jar$/, /^reading .*app\.tar$/),
    );
  });

  test("so does the listing of a new jar's files", async () => {
    const directory = tempFolder({ "docs/a.txt": "a" });
    const steps = await stepsOf(() => listInputs([{ directory, path: "." }], undefined, undefined));
    expect(steps).toEqual(including(/^listing .*docs$/));
  });

  test("so does the writing of a repaired jar", async () => {
    const files = Array.from({ length: 300 }, (_, index) => ({ name: `${index}.txt` }));
    const late = { name: "META-INF/MANIFEST.MF", content: "Manifest-Version: 1.0\nMulti-Release: true\n" };
    const path = join(tempFolder({ "app.jar": zipFile([...files, late]) }), "app.jar");
    expect(await stepsOf(() => repairJar(path))).toEqual(including(/^writing entry 257 of 30\d$/));
  });
});

test("mrjar keeps the line going while it waits for its input", async () => {
  // Standard error passes for a terminal, and the input comes only once the line has been drawn.
  const terminal = `const fs = require("fs"), { fstatSync } = fs;
    fs.fstatSync = (fd) => (fd === 2 ? { isCharacterDevice: () => true } : fstatSync(fd));
    process.stderr.isTTY = true;`;
  const preload = join(tempFolder({ "terminal.cjs": terminal }), "terminal.cjs");
  const env = { ...process.env, TERM: "xterm" };
  const child = spawn(process.execPath, ["--require", preload, commandPath("mrjar"), "--list"], { env });
  let drawn = "";
  child.stderr.on("data", (text) => {
    drawn += text;
    if (drawn.includes(" s: reading standard input") && child.stdin.writable)
      child.stdin.end(zipFile({ "a.txt": "a" }));
  });
  expect(await once(child, "close")).toEqual([0, null]);
  expect(drawn.endsWith(CLEAR)).toBe(true);
});
