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
import { crowdedJar, HEAP_IS_FULL, SMALL_HEAP } from "../../heap/crowded-jar.js";
import { zipFile } from "../../support/zip-builder.js";
import { built } from "./setup.js";

const FOR_17 = plainJar({ "demo/Clock.class": classFile("demo/Clock", { release: 17 }) });
const WITHOUT_LAYER = plainJar({
  "demo/Clock.class": classFile("demo/Clock", { members: ["public nanos()J"] }),
});

/** Asks for a check of one jar, whose module is the folder that it lies in. */
function ask(root, jar, { archive, env, ...more } = {}) {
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
  const { status, stdout, stderr } = run(process.execPath, [built("jvm/scripts/plugin.cjs")], {
    input,
    env: { ...process.env, GITHUB_WORKSPACE: "", ...env },
  });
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

test.each([
  ["its repository", { ".git/HEAD": "" }, "java/"],
  ["its build, without a repository", {}, ""],
])("each module's SARIF has a category of its own, and paths from the root of %s", (_, files, prefix) => {
  const jars = ["a.jar", "one/a.jar", "two/a.jar"];
  const top = tempFolder({
    ...files,
    ...Object.fromEntries(jars.map((jar) => [`java/${jar}`, invalidJar()])),
  });
  const runs = jars.map((jar) => {
    ask(join(top, "java"), jar, { formats: ["sarif"] });
    return JSON.parse(readFileSync(join(top, "java", jar, "../reports/report.sarif"), "utf8")).runs[0];
  });
  expect(runs.map(({ automationDetails }) => automationDetails.id)).toEqual(
    ["", "one/", "two/"].map((module) => `mrjar-check/${prefix}${module}`),
  );
  expect(runs.map(({ results }) => results[0].locations[0].physicalLocation.artifactLocation.uri)).toEqual(
    jars.map((jar) => prefix + jar),
  );
});

test("an application is recognised by its content, and only a container adds to its libraries", () => {
  const classes = (folder) => ({
    [`${folder}/classes/demo/Own.class`]: classFile("demo/Own", {
      superName: "api/Base",
      interfaces: ["jakarta/servlet/ServletContextListener"],
      members: ["public <init>()V"],
    }),
  });
  const root = tempFolder({
    "api.jar": plainJar({ "api/Base.class": classFile("api/Base") }),
    "boot.jar": plainJar({
      ...classes("BOOT-INF"),
      "META-INF/MANIFEST.MF": "Manifest-Version: 1.0\nStart-Class: demo.Own\n",
    }),
    "web.war": plainJar({
      ...classes("WEB-INF"),
      "WEB-INF/web.xml": "<web-app><listener><listener-class>demo.Own</listener-class></listener></web-app>",
    }),
  });
  const recognise = (jar, more) => ask(root, jar, { goal: "recognise", ...more }).verdict;
  expect([recognise("boot.jar"), recognise("api.jar")]).toEqual(["application", "passed"]);
  expect(recognise("boot.jar", { arguments: ["--no-app"] })).toBe("passed");

  const classPath = [join(root, "api.jar")];
  expect(ask(root, "boot.jar", { archive: { classPath } }).text).toContain("api.Base");
  expect(ask(root, "web.war", { archive: { isDeployed: true } }).text).toContain("api.Base");
  expect(ask(root, "web.war", { archive: { isDeployed: true, classPath } }).verdict).toBe("passed");
});

test("a shaded jar is an application only with a main class", () => {
  const library = { "lib/Part.class": classFile("lib/Part") };
  const shaded = (headers) =>
    zipFile({ "META-INF/MANIFEST.MF": `Manifest-Version: 1.0\n${headers}`, ...library });
  const root = tempFolder({
    "lib.jar": plainJar(library),
    "tool.jar": shaded("Main-Class: lib.Part\n"),
    "bundle.jar": shaded(""),
  });
  const archive = { classPath: [join(root, "lib.jar")] };
  const verdicts = ["tool.jar", "bundle.jar"].map(
    (jar) => ask(root, jar, { goal: "recognise", archive }).verdict,
  );
  expect(verdicts).toEqual(["application", "passed"]);
});

test("a full heap fails the module with a message", () => {
  expect(ask(tempFolder({ "a.jar": crowdedJar() }), "a.jar", { env: SMALL_HEAP, formats: ["html"] })).toEqual(
    {
      verdict: "failed",
      text: expect.stringContaining(HEAP_IS_FULL),
    },
  );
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

test("a distribution whose start is not understood is left out, and not judged jar by jar", () => {
  const zip = plainJar({ "shop/bin/shop": "#!/bin/sh\n$(launch)\n", "shop/lib/other.jar": invalidJar() });
  const root = tempFolder({ "shop.zip": zip });
  expect(ask(root, "shop.zip", { archive: { isDistribution: true } })).toEqual({
    verdict: "passed",
    text: expect.stringContaining("shop.zip is left out"),
  });
});
