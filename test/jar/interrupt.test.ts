import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { commandPath, soundJar, tempFolder } from "../support/index.js";

/** Sends Ctrl-C from within the rules, as they sort their findings, and then never returns. */
const STALL = `
  const { sort } = Array.prototype;
  Array.prototype.sort = function (compare) {
    if (compare?.name !== "compareFindings") return sort.call(this, compare);
    process.kill(process.pid, "SIGINT");
    for (;;);
  };`;

(process.platform === "win32" ? test.skip : test)(
  "Ctrl-C breaks off the rules, and leaves the old jar",
  () => {
    const cwd = tempFolder({ "app.jar": soundJar(), "a.txt": "a", "stall.cjs": STALL });
    const command = ["-r", "./stall.cjs", commandPath("mrjar"), "uf", "app.jar", "a.txt"];
    const { signal } = spawnSync(process.execPath, command, { cwd, timeout: 60_000, killSignal: "SIGKILL" });
    expect(signal).toBe("SIGINT");
    expect(readdirSync(cwd).sort()).toEqual(["a.txt", "app.jar", "stall.cjs"]);
    expect(readFileSync(join(cwd, "app.jar"))).toEqual(soundJar());
  },
);
