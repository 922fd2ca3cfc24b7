import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { commandPath, soundJar, tempFolder } from "../support/index.js";

/** Sends Ctrl-C from within a call of the method that `condition` picks, and then never returns. */
const stall = (method, condition) => `
  const original = ${method};
  ${method} = function (given) {
    if (!(${condition})) return original.call(this, given);
    process.kill(process.pid, "SIGINT");
    for (;;);
  };`;

(process.platform === "win32" ? test.skip : test).each([
  [
    "the reading of the directory",
    stall("TextDecoder.prototype.decode", 'original.call(this, given) === "demo/Clock.class"'),
  ],
  ["the sorting of the entries", stall("Array.prototype.sort", "this[0]?.className !== undefined")],
  ["the rules", stall("Array.prototype.sort", 'given?.name === "compareFindings"')],
])("Ctrl-C breaks off %s, and leaves the old jar", (_, script) => {
  const cwd = tempFolder({ "app.jar": soundJar(), "a.txt": "a", "stall.cjs": script });
  const command = ["-r", "./stall.cjs", commandPath("mrjar"), "uf", "app.jar", "a.txt"];
  const { signal } = spawnSync(process.execPath, command, { cwd, timeout: 60_000, killSignal: "SIGKILL" });
  expect(signal).toBe("SIGINT");
  expect(readdirSync(cwd).sort()).toEqual(["a.txt", "app.jar", "stall.cjs"]);
  expect(readFileSync(join(cwd, "app.jar"))).toEqual(soundJar());
});
