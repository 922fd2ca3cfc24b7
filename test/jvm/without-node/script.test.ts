// The script that both plugins talk to, without a build around it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  classFile,
  invalidJar,
  plainJar,
  run,
  soundJar,
  tempFolder,
  warningJar,
  writeFiles,
} from "../../support/index.js";
import { built } from "./setup.js";

const FOR_17 = plainJar({ "demo/Clock.class": classFile("demo/Clock", { release: 17 }) });
const WITHOUT_LAYER = plainJar({
  "demo/Clock.class": classFile("demo/Clock", { members: ["public nanos()J"] }),
});

/** Asks for a check of one jar, whose module is the folder that it lies in. */
function ask(root, jar, { archive, ...more } = {}) {
  const module = join(root, jar, "..");
  const request = {
    goal: "check",
    module,
    root,
    arguments: [],
    archives: [{ path: join(root, jar), classPath: [], ...archive }],
    reports: join(module, "reports"),
    formats: ["json"],
    ...more,
  };
  const input = `${JSON.stringify(request)}\n`;
  const { status, stdout, stderr } = run(process.execPath, [built("jvm/scripts/plugin.cjs")], { input });
  expect(status).toBe(0);
  return { verdict: /\0done (\w+)\n$/.exec(stdout)[1], text: stderr + stdout };
}

test("one check gives a report in each format", () => {
  const root = tempFolder({ "a.jar": invalidJar() });
  const formats = ["text", "markdown", "html", "json", "sarif", "junit", "github"];
  expect(ask(root, "a.jar", { formats }).verdict).toBe("failed");
  const reports = readdirSync(join(root, "reports")).map((name) =>
    readFileSync(join(root, "reports", name), "utf8"),
  );
  expect(reports).toEqual(formats.map(() => expect.stringContaining("api-changed")));
});

test("a warning lets the build go on, unless it is strict", () => {
  const root = tempFolder({ "a.jar": warningJar() });
  expect(ask(root, "a.jar").verdict).toBe("warned");
  expect(ask(root, "a.jar", { arguments: ["--strict"] }).verdict).toBe("failed");
});

test("an option wins over the configuration, and that over the compiler's release", () => {
  const root = tempFolder({ "a.jar": FOR_17 });
  expect(ask(root, "a.jar", { compiledFor: "1.8" })).toEqual({
    verdict: "failed",
    text: expect.stringContaining("base-too-new"),
  });
  expect(ask(root, "a.jar", { compiledFor: "1.8", archive: { isOfTests: true } }).verdict).toBe("passed");
  writeFiles(root, { "mrjar-check.json": '{ "minJava": 17 }' });
  expect(ask(root, "a.jar", { compiledFor: "1.8" }).verdict).toBe("passed");
  expect(ask(root, "a.jar", { arguments: ["--min-java=11"] }).verdict).toBe("failed");
});

test("the configuration's previous jar is only for the module that has its name", () => {
  const root = tempFolder({
    "mrjar-check.json": '{ "previous": "core-1.0.jar" }',
    "core-1.0.jar": soundJar(),
    "core/core-1.1.jar": WITHOUT_LAYER,
    "other/other-1.1.jar": WITHOUT_LAYER,
  });
  expect(ask(root, "core/core-1.1.jar").text).toContain("release-regressed");
  expect(ask(root, "other/other-1.1.jar").verdict).toBe("passed");
});

test("a module renews its own records in the configuration's baseline, and keeps the others", () => {
  const root = tempFolder({
    "mrjar-check.json": '{ "baseline": "accepted.json" }',
    "a/a-1.jar": invalidJar(),
    "a/a-2.jar": soundJar(),
    "b/b-1.jar": invalidJar(),
  });
  const write = (jar) => {
    expect(ask(root, jar, { writeBaseline: true }).verdict).toBe("passed");
    return JSON.parse(readFileSync(join(root, "accepted.json"), "utf8")).jars.map(({ path }) => path);
  };
  expect(write("b/b-1.jar")).toEqual(["b/b-1.jar"]);
  expect(write("a/a-1.jar")).toEqual(["a/a-1.jar", "b/b-1.jar"]);
  expect(write("a/a-2.jar")).toEqual(["b/b-1.jar"]);
});

test("a jar that cannot be read fails, and is not accepted", () => {
  const root = tempFolder({ "a.jar": soundJar().subarray(0, 100) });
  expect(ask(root, "a.jar", { writeBaseline: true }).verdict).toBe("failed");
  expect(existsSync(join(root, "mrjar-baseline.json"))).toBe(false);
});

test.each([
  [{ arguments: ["--strikt"] }, "unknown option --strikt"],
  [{ arguments: ["other.jar"] }, "the build names the jars"],
  [{ arguments: ["--output=x"] }, "set `formats`"],
  [{ formats: ["jsno"] }, "did you mean json"],
])("%j fails with a message", (more, message) => {
  expect(ask(tempFolder({ "a.jar": soundJar() }), "a.jar", more)).toEqual({
    verdict: "failed",
    text: expect.stringContaining(message),
  });
});
