import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { classFile, commandPath, plainJar, soundJar, tempFolder } from "../support/index.js";

/** Sends Ctrl-C from within a call of the method that `condition` picks, and then never returns. */
const stall = (method, condition) => `
  const original = ${method};
  ${method} = function (given) {
    if (!(${condition})) return original.call(this, given);
    process.kill(process.pid, "SIGINT");
    for (;;);
  };`;

const posixTest = process.platform === "win32" ? test.skip : test;

const LARGE = plainJar({
  "demo/Clock.class": classFile("demo/Clock"),
  ...Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`${"long/".repeat(12)}${n}.txt`, ""])),
});

/** Updates `jar` with `script` loaded first, and expects that Ctrl-C ends the run and leaves the folder as it was. */
function expectCleanInterruption(jar, script, ...options) {
  const cwd = tempFolder({ "app.jar": jar, "a.txt": "a", "stall.cjs": script });
  const command = ["-r", "./stall.cjs", commandPath("mrjar"), "uf", "app.jar", ...options, "a.txt"];
  const { signal } = spawnSync(process.execPath, command, { cwd, timeout: 60_000, killSignal: "SIGKILL" });
  expect(signal).toBe("SIGINT");
  expect(readdirSync(cwd).sort()).toEqual(["a.txt", "app.jar", "stall.cjs"]);
  expect(readFileSync(join(cwd, "app.jar")).equals(jar)).toBe(true);
}

const IN_THE_RULES = stall("Array.prototype.sort", 'given?.name === "compareFindings"');

posixTest.each([
  [
    "the reading of the directory",
    stall("TextDecoder.prototype.decode", 'original.call(this, given) === "demo/Clock.class"'),
  ],
  ["the sorting of the entries", stall("Array.prototype.sort", "this[0]?.className !== undefined")],
  ["the rules", IN_THE_RULES],
])("in a large jar, Ctrl-C breaks off %s, and leaves the old jar", (_, script) => {
  expectCleanInterruption(LARGE, script);
});

posixTest("Ctrl-C breaks off the rules for a small jar that has a class path", () => {
  const library = join(tempFolder({ "library.jar": plainJar({ "b.txt": "b" }) }), "library.jar");
  expectCleanInterruption(soundJar(), IN_THE_RULES, "--class-path", library);
});

posixTest("a small jar is never written without a handler for Ctrl-C", () => {
  // This sends Ctrl-C as soon as the handler is taken away, and otherwise during the rules.
  const script = `
    const interrupt = () => process.kill(process.pid, "SIGINT");
    process.on("removeListener", (name) => name === "SIGINT" && !sent && interrupt());
    let sent = false;
    const sort = Array.prototype.sort;
    Array.prototype.sort = function (given) {
      if (given?.name === "compareFindings" && !sent) sent = interrupt();
      return sort.call(this, given);
    };`;
  expectCleanInterruption(soundJar(), script);
});
